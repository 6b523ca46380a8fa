// A one-cycle 12-bit processor with four registers. An instruction is {op, target, source, constant}.
module cpu (
    input             clk,
    input             reset,
    output reg [ 7:0] pc,
    input      [15:0] instruction,
    output     [11:0] address,
    output     [11:0] write_data,
    output            write,
    input      [11:0] read_data
);
  localparam ADD = 0, SUB = 1, AND = 2, OR = 3, XOR = 4, LEFT = 5, RIGHT = 6, LESS = 7;
  localparam SET = 8, ADDI = 9, LOAD = 10, STORE = 11, BEQ = 12, BNE = 13, CALL = 14, RETURN = 15;

  reg  [11:0] registers[0:3];
  wire [ 3:0] op = instruction[15:12];
  wire [11:0] constant = {{4{instruction[7]}}, instruction[7:0]};
  wire [11:0] a = registers[instruction[11:10]];
  wire [11:0] b = registers[instruction[9:8]];
  wire        taken = op == BEQ && a == b || op == BNE && a != b || op == CALL;
  reg  [11:0] result;

  assign address = b + constant;
  assign write_data = a;
  assign write = op == STORE;

  always @*
    case (op)
      ADD: result = a + b;
      SUB: result = a - b;
      AND: result = a & b;
      OR: result = a | b;
      XOR: result = a ^ b;
      LEFT: result = a << b[3:0];
      RIGHT: result = a >> b[3:0];
      LESS: result = $signed(a) < $signed(b);
      SET: result = constant;
      ADDI: result = address;
      LOAD: result = read_data;
      CALL: result = pc + 8'd1;
      default: result = a;
    endcase

  always @(posedge clk) begin
    registers[instruction[11:10]] <= result;
    pc <= reset ? 8'd0 : op == RETURN ? a[7:0] : pc + (taken ? constant[7:0] : 8'd1);
  end
endmodule
