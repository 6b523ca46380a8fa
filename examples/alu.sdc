# Constraints for alu.v on cells.lib, whose units are picoseconds and femtofarads.
set period 450

# The ALU has no register, so its clock is virtual.
create_clock -name core -period $period
set_clock_uncertainty 10 [get_clocks core]

set_input_delay -clock core [expr {0.1 * $period}] [get_ports {a[*] b[*]}]
set_input_delay -clock core [expr {0.2 * $period}] [get_ports op*]
set_output_delay -clock core 30 [all_outputs]

set_driving_cell -lib_cell BUFX4 [all_inputs]
set_load 6 [all_outputs]
set_max_fanout 12 [current_design]

# The zero flag is read a cycle later.
set_multicycle_path -setup 2 -to [get_ports zero]
