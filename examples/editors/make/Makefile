# Keeps a picture of each DOT source in this folder, in which nothing moves
# when the source grows. Commit layout/ with the sources: it is the memory.
# Delete a file there to have that graph laid out afresh.

UPE ?= upe-convert
UPEFLAGS ?= --best-effort

sources := $(wildcard *.gv)

.PHONY: all
all: $(sources:.gv=.svg)

layout/%.gv: %.gv
	@mkdir -p layout
	$(UPE) $(UPEFLAGS) $< $(addprefix --layout ,$(wildcard $@)) -o $@
	@touch $@ # an unchanged result is not rewritten

%.svg: layout/%.gv
	$(UPE) --no-extend $< -o $@
	@touch $@

.PRECIOUS: layout/%.gv
