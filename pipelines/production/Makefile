# Event production. Set what you need and include this file; see clv-production(7).
#
# make -j       run the batches that are missing, then write tables and pictures
# make slurm    the same on a cluster
# make status   count the events that are done
# make summaries    write the summaries of all classes to standard output, for clv-flow
# make prune    delete batches that the present settings do not use

quote = '$(subst ','\'',$(1))'

# Every variable that the user sets and that starts with a capital is a setting. It reaches the
# script as it was typed, and is not exported, because that would expand it. This comes first, since
# Make 4.4 exports to $(shell) too.
capitals := $(addsuffix %,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z)
candidates = $(filter-out MAKE% GNUMAKEFLAGS CURDIR SHELL PATH,$(filter $(capitals),$(.VARIABLES)))
names = $(foreach name,$(candidates),$(if $(filter file command override,$(origin $(name))),$(name)))
settings = $(foreach name,$(sort $(names)),$(call quote,$(name)=$(value $(name))))
unexport $(names)

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
production_folder := $(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        folder=$$(dirname -- "$$(readlink -f -- "$$tail")"); \
        [ -f "$$tail" ] && [ -f "$$folder/production.sh" ] && printf %s "$$folder" && break; \
    done)
production := $(call quote,$(production_folder)/production.sh)

# At most one worker for each core. Those that -j, the GPUs or the queue leave no room for end at once.
workers := $(addprefix worker-,$(shell seq "$$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)"))

.PHONY: results plan $(workers) slurm status summaries prune

results: $(workers)
	@bash $(production) merge $(settings)

$(workers): worker-%: plan
	@bash $(production) work $* $(settings)

plan slurm status summaries prune:
	@bash $(production) $@ $(settings)
