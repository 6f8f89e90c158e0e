# What does not depend on the default integer: the tables, and the kernels at each CPU level.

levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  levels += {
    'v3': ['-march=x86-64-v3'],
    'v4': ['-march=x86-64-v4', fc.get_supported_arguments('-mprefer-vector-width=512')],
  }
endif
level_names = levels.keys()

add_languages('fortran', native: true)
print_anchors = executable('twister_anchors',
  'base/g05_kinds.f90', 'generators/g05_polynomial_kernels.f90', '../tools/twister_anchors.f90',
  native: true,
  override_options: ['optimization=3', 'b_sanitize=none'],
)
tables = [
  custom_target(output: 'g05_twister_anchors.f90', command: print_anchors, capture: true),
  custom_target(
    output: ['g05_wichmann_hill_sets.f90', 'g05_mrg32k3a_table.f90', 'g05_ziggurat_table.f90', 'g05_lapack.f90'],
    command: [generate, 'tables', '@OUTDIR@'],
    depend_files: [tools, 'generators/wichmann_hill_sets.csv', '../legacy_api/nag/lapack/routines.toml'],
  ),
  custom_target(
    input: ['../tools/sobol_table.py', 'quasi/data/joe_kuo_2008.txt.gz', 'quasi/data/joe_kuo_2003.txt.gz'],
    output: 'sobol_table.c',
    command: [py, '@INPUT0@', '@OUTPUT@', '@INPUT1@', '@INPUT2@'],
  ),
]

c_sources = []
foreach path : found['c']
  c_sources += meson.project_source_root() / path
endforeach
shared_parts = [static_library('common', 'base/g05_kinds.f90', 'base/g05_block_size.f90', tables, c_sources,
  pic: true)]

kernel_copies = []
dispatchers = []
foreach path : found['kernels']
  outputs = []
  foreach level : level_names
    outputs += fs.stem(path) + '_' + level + '.f90'
  endforeach
  copies = custom_target(
    input: meson.project_source_root() / path,
    output: outputs + [fs.name(path)],
    command: [generate, 'kernel', '@INPUT@', '@OUTDIR@', level_names],
    depend_files: tools,
  )
  kernel_copies += copies
  if path not in found['hot']
    dispatchers += copies[level_names.length()]
  endif
endforeach

kernel_flags = fc.get_supported_arguments(
  # A vector computes both arms of a MERGE. Elsewhere this flag would move a division ahead of the test that guards it.
  '-fno-trapping-math',
  # The elementary functions must be inlined, or their loops stay scalar.
  '-finline-limit=2000', '--param=inline-unit-growth=1000',
  # These two passes copy the code after a MERGE into both of its arms, and a vector then runs both copies.
  '-fno-thread-jumps', '-fno-tree-pre',
  # A loop that is unrolled first is not vectorized, and `rep movs` is slow for a few words.
  '--param=max-completely-peel-times=8', '-fno-loop-unroll-and-jam', '-mstringop-strategy=libcall',
  # A polynomial is one long chain, so the processor keeps busy only if several vectors are interleaved.
  '-funroll-loops', '--param=max-unroll-times=4', '--param=max-unrolled-insns=600',
  '--param=max-average-unrolled-insns=600', '-fschedule-insns', '-fsched-pressure',
)
foreach i : range(level_names.length())
  sources = []
  foreach copies : kernel_copies
    sources += copies[i]
  endforeach
  shared_parts += static_library('kernels_' + level_names[i], sources,
    fortran_args: [levels[level_names[i]], kernel_flags],
    include_directories: includes,
    link_with: shared_parts[0],
    override_options: ['optimization=3'],
    pic: true,
  )
endforeach
