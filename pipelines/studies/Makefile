# The studies of Pang, Petersen and Wang, Phys. Rev. C 97, 064918; see clv-production(7).
#
# make -j -f .../Makefile STUDY... [SIZE=paper] [DATA=FOLDER] [OUT=FOLDER]

studies := eos riemann bjorken gubser vish smooth-sampled auau200 pbpb2760 pbpb5020 vn-pt ampt

quote = '$(subst ','\'',$(1))'

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
study := $(call quote,$(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        script=$$(dirname -- "$$(readlink -f -- "$$tail")")/study.sh; \
        [ -f "$$tail" ] && [ -f "$$script" ] && printf %s "$$script" && break; \
    done))

# Every variable that the user sets and that starts with a capital is a setting. It reaches the
# script as it was typed, and is not exported, because that would expand it.
capitals := $(addsuffix %,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z)
candidates = $(filter-out MAKE% GNUMAKEFLAGS CURDIR SHELL PATH,$(filter $(capitals),$(.VARIABLES)))
names = $(foreach name,$(candidates),$(if $(filter file command override,$(origin $(name))),$(name)))
settings = $(foreach name,$(sort $(names)),$(call quote,$(name)=$(value $(name))))
unexport $(names)

.PHONY: help $(studies)
# Each study uses the whole machine; -j goes to its production.
.NOTPARALLEL:

help:
	@echo 'Name a study: $(studies). See clv-production(7).'

$(studies):
	@bash $(study) $@ $(settings)
