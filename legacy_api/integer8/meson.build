# A folder of its own, because the compiled modules have the same names for both integer widths.
foreach i : range(found['module_sources'].length())
  custom_target(input: derived['module_sources'][i], output: found[found['module_sources'][i]],
    command: [compile_module, '-fdefault-integer-8'], install: true, install_dir: include_dir / 'integer8')
endforeach
custom_target(output: found['link_headers'], command: [generate, 'derive', 'link_headers', '@OUTDIR@'],
  depend_files: tools, install: true, install_dir: include_dir / 'integer8')
custom_target(output: found['wide_headers'], command: [generate, 'derive', 'wide_headers', '@OUTDIR@'],
  depend_files: [tools, entry_files], install: true, install_dir: include_dir / 'integer8')
