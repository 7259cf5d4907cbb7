# For the pre-commit framework: merge this into .pre-commit-config.yaml.
repos:
  - repo: local
    hooks:
      - id: upe-convert
        name: graphs can be drawn without crossings
        language: system
        entry: upe-convert --check --quiet
        files: '\.(gv|dot|graphml|graphmlz)$'
        require_serial: true
