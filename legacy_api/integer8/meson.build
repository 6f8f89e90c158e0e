# A folder of its own, because the compiled module has the same name for both integer widths.
custom_target('nag_library_i8', input: interfaces[0], output: 'nag_library.mod',
  command: [compile_module, '-fdefault-integer-8'],
  install: true, install_dir: include_dir / 'integer8')
custom_target('imsl_modules_i8', input: interfaces[4], output: imsl_modules,
  command: [compile_module, '-fdefault-integer-8'],
  install: true, install_dir: include_dir / 'integer8')
