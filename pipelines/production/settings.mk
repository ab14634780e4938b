# Defines `settings`, the words NAME=VALUE for settings.sh, for the Makefiles of productions and studies.
#
# Every variable that the user sets and that starts with a capital is a setting. It reaches the
# script as it was typed, and is not exported, because that would expand it.
capitals := $(addsuffix %,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z)
candidates = $(filter-out MAKE% GNUMAKEFLAGS CURDIR SHELL PATH,$(filter $(capitals),$(.VARIABLES)))
names = $(foreach name,$(candidates),$(if $(filter file command override,$(origin $(name))),$(name)))
settings = $(foreach name,$(sort $(names)),$(call quote,$(name)=$(value $(name))))
unexport $(names)
