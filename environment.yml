name: floodlab
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder's builder ignores a range, and would fall back to 3.10
  - certifi>=2024.7.4
  - filelock>=3.13
  - ipywidgets>=8.1
  - jinja2>=3.1
  - jupyterlab>=4.2
  - jupytext>=1.19
  - latex2mathml>=3.77
  - markdown-it-py>=3.0
  - matplotlib>=3.10.7
  - mdit-py-plugins>=0.4
  - nbformat>=5.9
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - pillow>=10
  - platformdirs>=4.0
  - scipy>=1.16
  - traitlets>=5.9
  - xlrd>=2.0
  # For the tests
  - hypothesis
  - mpmath
  - nbval>=0.11
  - pytest>=8
  - pytest-xdist
  - pyyaml
  - xlwt
  - pip
  - pip:
      - dataretrieval>=1.4
      - -e .
