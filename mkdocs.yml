# `make site` writes the pages to docs_dir, and then builds this.
site_name: pyshim
docs_dir: build/site-pages
site_dir: build/site
use_directory_urls: false
strict: true
validation: {omitted_files: warn, absolute_links: warn, unrecognized_links: warn, anchors: warn}

theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.prune, content.code.copy, search.highlight]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # As repository hosts make their anchors, so that one link serves both.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          # The installed package, which has the derived modules, and not the checkout.
          paths: [build/site-pages]
          options:
            docstring_style: numpy
            docstring_options: {warn_missing_types: false}
            inherited_members: true
            filters: ["!^_"]
            show_bases: false
            show_root_heading: true
            show_signature: true
            show_source: false

not_in_nav: |
  /docs/routine/
  /examples/
  /tests/
  /LICENSE.md

nav:
  - Home: README.md
  - Routines: docs/routines.md
  - Porting:
      - docs/porting.md
      - docs/scan.md
      - docs/witness.md
      - docs/linking.md
      - docs/fortran.md
      - docs/c.md
      - docs/platforms.md
      - docs/companions.md
      - docs/limits.md
  - IMSL:
      - docs/imsl.md
      - docs/imsl-continuous.md
      - docs/imsl-discrete.md
      - docs/imsl-multivariate.md
      - docs/imsl-sampling.md
      - docs/imsl-edition9.md
  - Methods:
      - docs/generators.md
      - docs/parallel.md
      - docs/discrete.md
      - docs/multivariate.md
      - docs/timeseries.md
      - docs/quasi-random.md
      - docs/brownian-bridge.md
      - docs/random-fields.md
      - docs/classic.md
      - docs/methods.md
      - docs/quality.md
      - docs/performance.md
  - Python:
      - docs/python.md
      - docs/notebook.md
      - docs/checkpoints.md
      - docs/rand.md
      - Notebooks:
          - examples/notebooks/porting.md
          - examples/notebooks/copulas_and_garch.md
          - examples/notebooks/fields_and_paths.md
  - Python API:
      - api/pyshim.md
      - api/g05.md
      - api/imsl.md
      - api/rand.md
      - api/copulas.md
      - api/timeseries.md
      - api/qmc.md
      - api/bridge.md
      - api/fields.md
      - api/methods.md
      - api/quality.md
      - api/dask.md
  - Project:
      - CHANGELOG.md
      - CONTRIBUTING.md
      - docs/architecture.md
      - THIRD_PARTY.md
