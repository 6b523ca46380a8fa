module latched (d, q, clock);
  input d;
  output q;
  (* gatesmith_implicit_clock *) input clock;
  wire n3;
  nand2 n3_cell (.A(d), .B(q), .Y(n3));
  latched_rising_edge #(1'b1) n2_latch (.C(clock), .D(n3), .Q(q));
endmodule

module latched_rising_edge #(parameter INIT = 1'bx) (input C, input D, output reg Q);
  initial Q = INIT;
  always @(posedge C) Q <= D;
endmodule
