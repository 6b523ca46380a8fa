create_clock -name core -period 400 [get_ports clk]
set_clock_transition 15 core
set_input_delay 30 -clock core [delete_from_list [all_inputs] [get_ports clk]]
set_output_delay 20 -clock core [all_outputs]
set_input_transition 20 [all_inputs]
set_load 5 [all_outputs]
