# Keeps a picture of each DOT source in this folder, which stays steady as the
# source changes. Commit the pictures: each is the memory of its layout.
# Delete one to have that graph laid out afresh.

UPE ?= upe-convert
UPEFLAGS ?= --plain

.PHONY: all
all: $(patsubst %.gv,%.svg,$(wildcard *.gv))

%.svg: %.gv
	$(UPE) --evolve $(UPEFLAGS) $< -o $@
	@touch $@ # an unchanged result is not rewritten
