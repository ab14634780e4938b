# Joins tables with the same columns. Of the heads, only the units and the names hold for all.
/^# units:/ { units = $0 }
/^#/ { names = $0; next }
!started++ { print units; print names }
{ print }
