project('pyshim', 'c', 'fortran',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'optimization=2', 'c_std=gnu11', 'warning_level=0'],
)

fs = import('fs')
fc = meson.get_compiler('fortran')
# Meson's probes give flang options that it refuses, so they all fail: its flags are named instead.
is_flang = fc.get_id() == 'llvm-flang'
py = import('python').find_installation(pure: false)
generate = [py, '-B', files('tools/generate.py')]

cc = meson.get_compiler('c')
is_elf = cc.get_define('__ELF__') != ''
is_pe = cc.get_define('_WIN32') != ''

# The sources are found, not listed: configure again after adding a file or an entry.
found = {}
foreach line : run_command(generate, 'list', check: true).stdout().strip().splitlines()
  words = line.split('\t')
  members = []
  foreach i : range(1, words.length())
    members += words[i]
  endforeach
  found += {words[0]: members}
endforeach
tools = files(found['tools'])
entry_files = files(found['read'])
includes = include_directories(found['include_folders'])

if get_option('python')
  site_dir = get_option('windows_python') == '' ? py.get_install_dir() : get_option('prefix')
  built_dir = site_dir / 'pyshim' / '_built'
  library_dir = built_dir / 'lib'
  include_dir = built_dir / 'include'
else
  library_dir = get_option('libdir')
  include_dir = get_option('includedir') / 'g05'
endif

# The same bits everywhere: no fused multiply-add, and integers that wrap.
add_project_arguments(
  '-ffp-contract=off',
  is_flang ? '-fwrapv' : fc.get_supported_arguments(
    '-fwrapv', '-fno-semantic-interposition', '-fno-math-errno', '-frecursive',
    '-ffree-line-length-none',
  ),
  language: 'fortran',
)

add_project_arguments('-ffp-contract=off', is_flang ? '-DG05_FLANG' : [], language: 'c')

if is_pe
  # GCC takes Windows' stack to be aligned for AVX, and it is not.
  add_project_arguments(cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move'), language: ['c', 'fortran'])
endif

subdir('fortran')
subdir('legacy_api')
if get_option('python')
  subdir('pyshim')
endif
