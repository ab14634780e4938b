# The studies of Pang, Petersen and Wang, Phys. Rev. C 97, 064918; see clv-production(7).
#
# make -j -f .../Makefile STUDY... [SIZE=paper] [DATA=FOLDER] [OUT=FOLDER]

studies := eos riemann bjorken gubser vish smooth-sampled auau200 pbpb2760 pbpb5020 vn-pt ampt

quote = '$(subst ','\'',$(1))'

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
study_folder := $(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        folder=$$(dirname -- "$$(readlink -f -- "$$tail")"); \
        [ -f "$$tail" ] && [ -f "$$folder/study.sh" ] && printf %s "$$folder" && break; \
    done)
study := $(call quote,$(study_folder)/study.sh)

# Unlike include, this takes any path.
$(eval $(file <$(study_folder)/../production/settings.mk))

.PHONY: help $(studies)
# Each study uses the whole machine; -j goes to its production.
.NOTPARALLEL:

help:
	@echo 'Name a study: $(studies). See clv-production(7).'

$(studies):
	@bash $(study) $@ $(settings)
