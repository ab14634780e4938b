# Event production. Set what you need and include this file; see clv-production(7).
#
# make -j       run the batches that are missing, then write tables and pictures
# make slurm    the same on a cluster
# make status   count the events that are done
# make prune    delete batches that the present settings do not use

quote = '$(subst ','\'',$(1))'

# MAKEFILE_LIST joins names with spaces, which a name may hold too: try ever longer tails of it.
production_folder := $(shell list=$(call quote,$(value MAKEFILE_LIST)) tail=; \
    while [ -n "$$list" ]; do \
        word=$${list##* }; tail=$$word$${tail:+ }$$tail; list=$${list%"$$word"}; list=$${list% }; \
        folder=$$(dirname -- "$$(readlink -f -- "$$tail")"); \
        [ -f "$$tail" ] && [ -f "$$folder/production.sh" ] && printf %s "$$folder" && break; \
    done)
production := $(call quote,$(production_folder)/production.sh)

# Unlike include, this takes any path.
$(eval $(file <$(production_folder)/settings.mk))

# At most one worker for each core. Those that -j, the GPUs or the queue leave no room for end at once.
workers := $(addprefix worker-,$(shell seq "$$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc)"))

.PHONY: results plan $(workers) slurm status prune

results: $(workers)
	@bash $(production) merge $(settings)

$(workers): worker-%: plan
	@bash $(production) work $* $(settings)

plan slurm status prune:
	@bash $(production) $@ $(settings)
