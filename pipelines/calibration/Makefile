# Bayesian calibration. Set what you need and include this file; see clv-calibration(7).
#
# make -j         run the points that are missing, train the emulator and sample the posterior
# make design     only run the points, and write their table
# make slurm      submit them to a cluster instead
# make status     count the points that are done
# make closure    fit the held-out points as if they were data
# make best       run the best fit itself, with new events

quote = '$(subst ','\'',$(1))'

# The settings, as in the Makefile of a production. No shared file can hold these lines, since
# finding it takes a $(shell), which they must precede.
capitals := $(addsuffix %,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z)
candidates = $(filter-out MAKE% GNUMAKEFLAGS CURDIR SHELL PATH,$(filter $(capitals),$(.VARIABLES)))
names = $(foreach name,$(candidates),$(if $(filter file command override,$(origin $(name))),$(name)))
settings = $(foreach name,$(sort $(names)),$(call quote,$(name)=$(value $(name))))
unexport $(names)

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
calibration_folder := $(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        folder=$$(dirname -- "$$(readlink -f -- "$$tail")"); \
        [ -f "$$tail" ] && [ -f "$$folder/calibrate.sh" ] && printf %s "$$folder" && break; \
    done)

steps := posterior design slurm status closure best

.PHONY: $(steps)
# Each step uses the whole machine; -j goes to its productions.
.NOTPARALLEL:

posterior:
$(steps):
	@sh $(call quote,$(calibration_folder)/calibrate.sh) $(call quote,$(or $(value PYTHON),python3)) $@ $(settings)
