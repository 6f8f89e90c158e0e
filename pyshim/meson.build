# The package: its source, the derived modules, an f2py extension for each family of entries, and _core.

package_dir = py.get_install_dir() / 'pyshim'
libg05 = libraries['g05']
families = ['bindings', 'imsl', 'mark19', 'mark20', 'mark25', 'support']

foreach path : run_command(generate, 'list', 'package', check: true).stdout().strip().split('\n')
  install_data(meson.project_source_root() / path, install_dir: py.get_install_dir() / fs.parent(path))
endforeach

outputs = ['g05.py', '_imsl_routines.py', '_engine.py', 'routines.json', 'samplers.h']
destinations = [package_dir, package_dir, package_dir, built_dir, false]
first_signature = outputs.length()
foreach family : families
  outputs += '_raw_' + family + '.pyf'
  destinations += false
endforeach
derived = custom_target(
  output: outputs,
  command: [generate, 'python', '@OUTDIR@', families],
  depend_files: [tools, entry_files, '../legacy_api/imsl/modules.f90.in'],
  install: true,
  install_dir: destinations,
)

numpy_dirs = run_command(py, '-c', 'import numpy.f2py as f, numpy; print(numpy.get_include()); print(f.get_include())',
  check: true).stdout().strip().split('\n')
numpy = declare_dependency(compile_args: ['-I' + numpy_dirs[0], '-I' + numpy_dirs[1]], dependencies: py.dependency())
f2py_runtime = static_library('fortranobject', fs.copyfile(numpy_dirs[1] / 'fortranobject.c'),
  dependencies: numpy, gnu_symbol_visibility: 'hidden', pic: true)

foreach i : range(families.length())
  name = '_raw_' + families[i]
  source = custom_target(
    input: derived[first_signature + i],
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

py.extension_module('_core', '_core.c', derived[4],
  dependencies: numpy,
  link_with: libg05,
  link_language: 'c',
  install: true,
  install_rpath: '$ORIGIN/_built/lib',
  subdir: 'pyshim',
)
