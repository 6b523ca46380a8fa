// A netlist as place and route leaves it, with wasteful logic. It computes what source.v does.
module top (clk, rst_n, en, se, a, y, z, VDD, VSS);
  input clk, rst_n, en, se;
  input [1:0] a;
  output y;
  output [1:0] z;
  inout VDD, VSS;
  BUFX4 root (.A(clk), .Y(trunk), .VDD(VDD), .VSS(VSS));
  INVX2 leaf (.A(trunk), .Y(clk_n), .VDD(VDD), .VSS(VSS));
  INVX2 balance (.A(trunk), .Y(), .VDD(VDD), .VSS(VSS));
  CKGATE gate (.CK(trunk), .E(en), .TE(se), .GCK(gated));
  DFFR r0 (.CK(trunk), .D(both), .RN(rst_n), .Q(first), .QN(first_n), .VDD(VDD));
  DFFQN second_reg (.CK(gated), .D(first_n), .QN(n1));
  SDFFE r2 (.CK(trunk), .D(mixed), .E(en), .SE(se), .SI(first), .Q(third));
  DFF r3 (.CK(clk_n), .D(third), .Q(y));
  RAM memory (.CK(trunk), .A({mixed, first}), .DO({high, z[0]}));
  NAND2X4 g1 (.A(a[0]), .B(a[1]), .Y(n2), .VDD(VDD), .VSS(VSS));
  INVX8 g2 (.A(n2), .Y(n3), .VDD(VDD), .VSS(VSS));
  BUFX8 g3 (.A(n3), .Y(both), .VDD(VDD), .VSS(VSS));
  XNOR2 g4 (.A(n1), .B(a[0]), .Y(mixed), .VDD(VDD), .VSS(VSS));
  AND2X2 g5 (.A(high), .B(third), .Y(z[1]), .VDD(VDD), .VSS(VSS));
  DIODE antenna (.A(a[1]));
  DECAP decap (.VDD(VDD));
  TAP tap ();
endmodule
