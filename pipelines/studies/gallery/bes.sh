# shellcheck shell=bash disable=SC2154 # gallery.sh has the folder of the tables
# The beam energy scan.

picture_bes_yields() {
    bes_yield_panels "$tables/studies/bes" 0-5
}

picture_bes_rapidity() {
    bes_rapidity_panels "$tables/studies/bes" 19.6 0-6 0-5
    bes_rapidity_panels "$tables/studies/bes" 62.4 0-6 0-10
    bes_rapidity_panels "$tables/studies/bes" 200 0-6 0-5
}

picture_bes_polarization() {
    bes_polarization_panels "$tables/studies/bes-polarization" 0 0.15 0.5
}
