# libg05 for each default integer, shared and static, and its interfaces.

plain = []
foreach path : found['plain']
  plain += meson.project_source_root() / path
endforeach
hot_files = []
foreach path : found['hot']
  hot_files += meson.project_source_root() / path
endforeach

c_library = []
foreach path : found['c_library']
  c_library += meson.project_source_root() / path
endforeach

hot_unit = custom_target(
  output: 'hot_unit.f90',
  command: [generate, 'hot', '@OUTPUT@', level_names],
  depend_files: [tools, hot_files],
)
derived = {}
foreach group : ['compiled', 'jumps', 'lapack_calls', 'plain_names', 'wide_plain_names', 'symbol_lists',
    'module_sources', 'headers', 'link_headers']
  derived += {group: custom_target(
    output: found[group],
    command: [generate, 'derive', group, '@OUTDIR@'],
    depend_files: [tools, entry_files],
    kwargs: group in ['module_sources', 'headers', 'link_headers'] ? {'install': true, 'install_dir': include_dir} : {},
  )}
endforeach
c_library += custom_target(output: found['c_entries'], command: [generate, 'derive', 'c_entries', '@OUTDIR@'],
  depend_files: [tools, entry_files])
shared_parts += static_library('names', derived['jumps'], include_directories: '../fortran/base', pic: true)
symbol_lists = [derived['symbol_lists'][is_pe ? 2 : 0], derived['symbol_lists'][1]]
# A linker without these lists exports all, which does no harm where a library binds its own names.
export_flags = cc.get_supported_link_arguments('-Wl,--export-all-symbols')
if cc.has_link_argument('-Wl,--version-script=' + meson.current_source_dir() / 'packaging' / 'any.map')
  export_flags += '-Wl,--version-script=' + symbol_lists[0].full_path()
  export_flags += is_elf ? ['-Wl,--dynamic-list=' + symbol_lists[1].full_path()] : []
endif

lapack_flags = ['-lopenblas']
lapack_name = 'libopenblas.so.0'
if not is_pe
  lapack = dependency('openblas', required: false)
  if not lapack.found()
    lapack_flags = ['-llapack', '-lblas']
    lapack_name = 'liblapack.so.3'
    lapack = [dependency('lapack'), dependency('blas')]
  endif
  # It only names LAPACK, for the shared libraries to load at first use.
  shared_module('g05_backend', configure_file(output: 'backend.c', configuration: {}),
    dependencies: lapack,
    link_args: cc.get_supported_link_arguments('-Wl,--no-as-needed'),
    override_options: ['b_asneeded=false'],
    install: true,
    install_dir: library_dir,
  )
endif
if is_flang
  openmp = declare_dependency(compile_args: '-fopenmp', link_args: '-fopenmp')
else
  openmp = dependency('openmp', language: 'fortran')
endif
needed = [openmp, dependency('threads'), dependency('dl', required: not is_pe)]

# Under ELF the static libraries hold a finder that takes LAPACK from the link, which libg05_loader.a replaces wherever
# libraries can be loaded.
lapack_loader = is_elf ? 'packaging/lapack/lapack_loader.c' : 'packaging/lapack/lapack_by_file.c'
loaded_lapack = static_library('loaded_lapack', derived['lapack_calls'][0], lapack_loader,
  include_directories: 'runtime', pic: true)
linked_lapack = loaded_lapack
if is_elf
  linked_lapack = static_library('linked_lapack', derived['lapack_calls'], 'packaging/lapack/lapack_linked.c',
    include_directories: 'runtime', pic: true)
  static_library('g05_loader', lapack_loader, c_args: '-DG05_LAPACK_NAME="' + lapack_name + '"',
    include_directories: 'runtime', gnu_symbol_visibility: 'hidden', pic: true, install: true, install_dir: library_dir)
endif

widths = {'g05': []}
if get_option('integer8')
  widths += {'g05_i8': ['-fdefault-integer-8']}
  static_library('g05_lapack_i8', derived['wide_plain_names'], gnu_symbol_visibility: 'hidden', pic: true,
    install: true, install_dir: library_dir)
endif
# Meson puts a DLL into bin by itself. A wheel cannot hold the links that a version needs.
placing = is_pe ? {} : {'soversion': '0'}
if get_option('python')
  placing = {'install_dir': library_dir}
endif
libraries = {}
foreach name, flags : widths
  objects = static_library(name + '_objects', hot_unit, plain, dispatchers, derived['compiled'],
    derived['module_sources'][1],
    # Vectorizing the few words of a state would only lengthen a one-value call.
    fortran_args: [flags, fc.get_supported_arguments('-finline-limit=240', '--param=inline-unit-growth=300',
      '-fno-inline-functions-called-once', '-fno-tree-slp-vectorize', '-fvect-cost-model=dynamic')],
    include_directories: includes,
    dependencies: needed,
    link_with: shared_parts,
    pic: true,
  )
  # Apart from the Fortran, so that a change to one does not compile the other again.
  objects = [objects, static_library(name + '_c', c_library, derived['headers'],
    c_args: name == 'g05' ? [] : '-DG05_INTEGER_8', include_directories: 'c', pic: true)]
  plain_names = derived['plain_names'][name == 'g05' ? 0 : 1]
  libraries += {name: shared_library(name, plain_names,
    link_whole: [objects, shared_parts, loaded_lapack],
    link_args: export_flags,
    link_depends: symbol_lists,
    link_language: 'fortran',
    dependencies: needed,
    install: true,
    kwargs: placing,
  )}
  # With no other LAPACK in the link, the plain names are ours there too.
  static_library(name, is_elf ? [] : plain_names,
    link_whole: [objects, shared_parts, linked_lapack], install: true, install_dir: library_dir)
endforeach

# The flag makes flang's module files stand alone, as gfortran's do.
compile_module = [generate, 'modules', '@INPUT@', '@OUTPUT@', '--', fc.cmd_array(),
  is_flang ? '-fhermetic-module-files' : []]
subdir('integer4')
if get_option('integer8')
  subdir('integer8')
endif
subdir('packaging')
