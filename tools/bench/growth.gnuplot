# Draws the output of "bench VERIFY growth", which is in the file named by the variable "data".
set terminal svg size 860,560 font "sans,13" background "white"
set multiplot layout 2,2
set logscale y
set grid
set key bottom right
set style data linespoints
set linetype 1 linecolor "#0072b2" linewidth 2 pointtype 7 pointsize 0.6
set linetype 2 linecolor "#d55e00" linewidth 2 pointtype 5 pointsize 0.6

do for [column=2:3] {
    set ylabel (column == 2 ? "seconds" : "peak MiB")
    set logscale x
    set xtics (24, 32, 48, 64, 96, 144, 224, 288)
    set xrange [22:310]
    set xlabel "size, on 3 bins"
    plot data index 0 using 1:column linetype 1 title "three-bin opening", data index 1 using 1:column linetype 2 title "two-phase"
    unset logscale x
    set xtics autofreq 1
    set xrange [3.7:11.3]
    set xlabel "bins, at size 12"
    plot data index 2 using 1:column linetype 2 title "two-phase"
}
unset multiplot
