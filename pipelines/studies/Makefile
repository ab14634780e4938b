# The studies of [Pang2018], and that of the calibrated tunes; see clv-production(7).
#
# make -j -f .../Makefile STUDY... [SIZE=paper] [DATA=FOLDER] [OUT=FOLDER]

studies := eos riemann bjorken gubser vish smooth-sampled auau200 pbpb2760 pbpb5020 vn-pt ampt-classes ampt trento3d trento3d-ppb tunes polarization bes bes-polarization gallery

quote = '$(subst ','\'',$(1))'

# The settings, as in the Makefile of a production. No shared file can hold these lines, since
# finding it takes a $(shell), which they must precede.
capitals := $(addsuffix %,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z)
candidates = $(filter-out MAKE% GNUMAKEFLAGS CURDIR SHELL PATH,$(filter $(capitals),$(.VARIABLES)))
names = $(foreach name,$(candidates),$(if $(filter file command override,$(origin $(name))),$(name)))
settings = $(foreach name,$(sort $(names)),$(call quote,$(name)=$(value $(name))))
unexport $(names)

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
study_folder := $(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        folder=$$(dirname -- "$$(readlink -f -- "$$tail")"); \
        [ -f "$$tail" ] && [ -f "$$folder/study.sh" ] && printf %s "$$folder" && break; \
    done)
study := $(call quote,$(study_folder)/study.sh)

.PHONY: help $(studies)
# Each study uses the whole machine; -j goes to its production.
.NOTPARALLEL:

help:
	@echo 'Name a study: $(studies). See clv-production(7).'

$(studies):
	@bash $(study) $@ $(settings)
