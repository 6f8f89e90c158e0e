# The package: its source, the derived modules, an f2py extension for each interface, and _core.

package_dir = py.get_install_dir() / 'pyshim'
libg05 = libraries['g05']

foreach path : found['package']
  install_data(meson.project_source_root() / path, install_dir: py.get_install_dir() / fs.parent(path))
endforeach

foreach group, folder : {'python': package_dir, 'catalogue': built_dir, 'signatures': '', 'samplers': ''}
  derived += {group: custom_target(
    output: found[group],
    command: [generate, 'derive', group, '@OUTDIR@'],
    depend_files: [tools, entry_files],
    kwargs: folder == '' ? {} : {'install': true, 'install_dir': folder},
  )}
endforeach

numpy_dirs = run_command(py, '-c', 'import numpy.f2py as f, numpy; print(numpy.get_include()); print(f.get_include())',
  check: true).stdout().strip().split('\n')
# Debian's pyconfig.h includes a file that a compiler with its own sysroot, as conda's, does not otherwise find.
numpy = declare_dependency(dependencies: py.dependency(),
  compile_args: ['-I' + numpy_dirs[0], '-I' + numpy_dirs[1], '-idirafter' + fs.parent(py.get_path('include'))])
f2py_runtime = static_library('fortranobject', fs.copyfile(numpy_dirs[1] / 'fortranobject.c'),
  dependencies: numpy, gnu_symbol_visibility: 'hidden', pic: true)

foreach i : range(found['signatures'].length())
  name = fs.stem(found['signatures'][i])
  source = custom_target(
    input: derived['signatures'][i],
    output: name + 'module.c',
    command: [generate, 'f2py', '@INPUT@', '@OUTDIR@'],
  )
  py.extension_module(name, source,
    dependencies: numpy,
    link_with: [f2py_runtime, libg05],
    link_language: 'c',
    override_options: ['optimization=1'],
    install: true,
    install_rpath: '$ORIGIN/lib',
    subdir: 'pyshim/_built',
  )
endforeach

py.extension_module('_bits', '_bits.c',
  dependencies: numpy,
  link_with: libg05,
  link_language: 'c',
  install: true,
  install_rpath: '$ORIGIN/_built/lib',
  subdir: 'pyshim',
)

custom_target(
  output: '__init__.pyi',
  command: [generate, 'stub', '@OUTPUT@'],
  build_always_stale: true,
  install: true,
  install_dir: package_dir / '_generator',
)

py.extension_module('_core', '_core.c', derived['samplers'],
  dependencies: numpy,
  link_with: libg05,
  link_language: 'c',
  install: true,
  install_rpath: '$ORIGIN/_built/lib',
  subdir: 'pyshim',
)
