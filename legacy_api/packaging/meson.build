# How other builds find the library: pkg-config, CMake and the -lnag aliases. Every path is relative, so a tree can move.

if get_option('python')
  to_include = '../include'
  alias_root = ''
  from_alias = '..'
else
  prefix = get_option('prefix')
  to_include = fs.relative_to(prefix / include_dir, prefix / library_dir)
  alias_root = 'g05/'
  from_alias = '../..'
endif
# What the static library needs.
runtime_flags = (is_flang ? ['-lomp', '-lflang_rt.runtime'] : ['-lgomp', '-lgfortran']) + ['-lm', '-lpthread']
late_flags = []
if is_elf
  runtime_flags += '-ldl'
  # OpenBLAS starts threads as soon as it is loaded, so only a program that calls it should name it.
  needed_flags = ['-Wl,--push-state,--as-needed,' + ','.join(lapack_flags) + ',--pop-state'] + runtime_flags
  # Each -l below has two scripts, and the linker itself picks the .a under -static, where nothing can be loaded.
  late_flags = ['-lg05_late_lapack']
  configure_file(input: 'late_lapack.ld.in', output: 'libg05_late_lapack.so', configuration: {'UP': ''},
    install_dir: library_dir)
  install_data('linked_lapack.ld', rename: 'libg05_late_lapack.a', install_dir: library_dir)
  late_for_alias = fs.read('late_lapack.ld.in').replace('@UP@', from_alias + '/')
else
  needed_flags = runtime_flags + (is_pe ? ['-lquadmath'] : [])
endif
has_run_paths = not is_pe and (get_option('prefix') != '/usr' or get_option('python'))

foreach name, flags : widths
  is_wide = name == 'g05_i8'
  aliases = alias_root + (is_wide ? 'nag_i8' : 'nag')
  values = {
    'NAME': name,
    'VERSION': meson.project_version(),
    'BITS': is_wide ? 64 : 32,
    'INCLUDE': to_include,
    'CFLAGS': (is_wide ? '-DG05_INTEGER_8 -I${includedir}/integer8 ' : '') + '-I${includedir}',
    'RPATH': has_run_paths ? '-Wl,-rpath,${libdir} ' : '',
    'LATE_FLAGS': ' '.join(late_flags),
    'NEEDED': ' '.join(needed_flags),
    'LIBRARIES': ' '.join(lapack_flags + runtime_flags),
    'ALIASES': aliases,
    'UP': from_alias,
    # It stops a static link that would pass 64-bit integers to LAPACK's own DGETRF.
    'GUARD': is_wide ? '${libdir}/libg05_lapack_i8.a ' : '',
    'GUARD_INPUT': is_wide ? 'INPUT ( ' + from_alias + '/libg05_lapack_i8.a ) ' : '',
  }
  configure_file(input: 'g05.pc.in', output: name + '.pc', configuration: values, install_dir: library_dir / 'pkgconfig')
  # A wheel holds no links, and takes each file once.
  foreach alias : is_elf ? ['nag', 'nag_nag', 'nag_mkl'] : []
    foreach suffix, late : {'.a': '', '.so': late_for_alias}
      script = configure_file(input: 'alias.ld.in', output: name + '_' + alias + suffix + '.ld',
        configuration: values + {'LATE': late})
      install_data(script, rename: 'lib' + alias + suffix, install_dir: library_dir / aliases)
    endforeach
  endforeach
endforeach

files_of_libraries = []
foreach name, library : libraries
  files_of_libraries += fs.name(library.full_path())
endforeach
cmake_dir = library_dir / 'cmake' / 'g05'
configure_file(input: 'g05Config.cmake.in', output: 'g05Config.cmake', format: 'cmake@', install_dir: cmake_dir,
  configuration: {
    'INCLUDE': to_include,
    'NAMES': ';'.join(libraries.keys()),
    'FILES': ';'.join(files_of_libraries),
    'FOLDER': is_pe and not get_option('python') ? '/../bin' : '',
    'LATE_FLAGS': ' '.join(late_flags),
    'COMPILER': is_flang ? 'LLVMFlang' : 'GNU',
    'NEEDED': ';'.join(needed_flags),
  },
)
configure_file(input: 'g05ConfigVersion.cmake.in', output: 'g05ConfigVersion.cmake', format: 'cmake@',
  configuration: {'VERSION': meson.project_version()}, install_dir: cmake_dir)
