// Gatesmith component, format 1
// checksum: bbcb131b
// name: add2u_or
// kind: add2u
// source: or.v
// cost: gates
// inputs: uniform
// metrics: wce,med
// gates: 4
// depth: 2
// area: 4
// delay: 2
// er: 0.25 (enumeration)
// med: 0.25 (enumeration)
// nmed: 0.03571428571428571 (enumeration)
// mred: 0.07291666666666667 (enumeration)
// mse: 0.25 (enumeration)
// mhd: 0.625 (enumeration)
// bias: -0.25 (enumeration)
// wce: 1 (enumeration)
// wcre: 0.5 (enumeration)
// The source's own header follows. Its figures were not used.
// | A lower-part-OR adder.

module add2u_or (A, B, O);
  input [1:0] A;
  input [1:0] B;
  output [2:0] O;
  wire n5, n7;
  assign n5 = ~A[0] & ~B[0];
  assign O[2] = A[1] & B[1];
  assign n7 = ~A[1] & ~B[1];
  assign O[1] = ~O[2] & ~n7;
  assign O[0] = ~n5;
endmodule
