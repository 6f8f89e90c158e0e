# The package: its source, the derived modules, an f2py extension for each interface, and _core.

package_dir = site_dir / 'pyshim'
libg05 = libraries['g05']

foreach path : found['package']
  install_data(meson.project_source_root() / path, install_dir: site_dir / fs.parent(path))
endforeach

foreach group, folder : {'python': package_dir, 'catalogue': built_dir, 'signatures': '', 'samplers': ''}
  derived += {group: custom_target(
    output: found[group],
    command: [generate, 'derive', group, '@OUTDIR@'],
    depend_files: [tools, entry_files],
    kwargs: folder == '' ? {} : {'install': true, 'install_dir': folder},
  )}
endforeach

windows_python = get_option('windows_python')
if windows_python == ''
  numpy_dirs = run_command(py, '-c', 'import numpy.f2py as f, numpy; print(numpy.get_include()); print(f.get_include())',
    check: true).stdout().strip().splitlines()
  # Debian's pyconfig.h includes a file that a compiler with its own sysroot, as conda's, does not otherwise find.
  python = declare_dependency(dependencies: py.dependency(),
    compile_args: '-idirafter' + fs.parent(py.get_path('include')))
else
  # Meson cannot question an interpreter that does not run here. That one has the version and the NumPy of this one.
  windows_numpy = windows_python / 'Lib/site-packages/numpy'
  numpy_dirs = [windows_numpy / '_core/include', windows_numpy / 'f2py/src']
  python = declare_dependency(compile_args: ['-I' + windows_python / 'include', '-DMS_WIN64'],
    link_args: windows_python / 'python' + py.language_version().replace('.', '') + '.dll')
endif
numpy = declare_dependency(dependencies: python, compile_args: ['-I' + numpy_dirs[0], '-I' + numpy_dirs[1]])
f2py_runtime = static_library('fortranobject', fs.copyfile(numpy_dirs[1] / 'fortranobject.c'),
  dependencies: numpy, gnu_symbol_visibility: 'hidden', pic: true)

# Each extension's sources, its folder, and the way from there to the library.
extensions = {
  '_bits': [['_bits.c'], 'pyshim', '_built/lib'],
  '_core': [['_core.c', derived['samplers']], 'pyshim', '_built/lib'],
}
foreach i : range(found['signatures'].length())
  name = fs.stem(found['signatures'][i])
  source = custom_target(
    input: derived['signatures'][i],
    output: name + 'module.c',
    command: [generate, 'f2py', '@INPUT@', '@OUTDIR@'],
  )
  extensions += {name: [[source], 'pyshim/_built', 'lib']}
endforeach

origin = is_elf ? '$ORIGIN/' : '@loader_path/'
foreach name, row : extensions
  is_wrapper = name.startswith('_raw_')
  settings = {
    'dependencies': numpy,
    'link_with': is_wrapper ? [f2py_runtime, libg05] : [libg05],
    'link_language': 'c',
    'override_options': is_wrapper ? ['optimization=1'] : [],
    'install': true,
  }
  if windows_python == ''
    # A linker flag, since meson-python 0.20 and older ignore install_rpath.
    py.extension_module(name, row[0], kwargs: settings, subdir: row[1],
      link_args: has_run_paths ? ['-Wl,-rpath,' + origin + row[2]] : [])
  else
    shared_library(name, row[0], kwargs: settings, name_prefix: '', name_suffix: 'pyd', install_dir: site_dir / row[1])
  endif
endforeach

custom_target(
  output: '__init__.pyi',
  command: [generate, 'stub', '@OUTPUT@'],
  build_always_stale: true,
  install: true,
  install_dir: package_dir / '_generator',
)
