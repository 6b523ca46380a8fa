// An add-rotate-xor block cipher in the manner of Speck32/64: one of its 22 rounds a cycle.
module cipher (
    input         clk,
    input         reset,
    input         start,
    input  [63:0] key,
    input  [31:0] plain,
    output [31:0] secret,
    output reg    busy
);
  reg [15:0] x, y, round_key;
  reg [47:0] schedule;
  reg [ 4:0] round;

  function [31:0] mix(input [15:0] left, input [15:0] right, input [15:0] salt);
    reg [15:0] sum;
    begin
      sum = ({left[6:0], left[15:7]} + right) ^ salt;
      mix = {sum, {right[13:0], right[15:14]} ^ sum};
    end
  endfunction

  wire [31:0] next_key = mix(schedule[15:0], round_key, {11'd0, round});
  assign secret = {x, y};

  always @(posedge clk)
    if (reset) busy <= 0;
    else if (busy) begin
      {x, y} <= mix(x, y, round_key);
      {schedule, round_key} <= {next_key[31:16], schedule[47:16], next_key[15:0]};
      round <= round + 1;
      busy <= round != 21;
    end else if (start) begin
      {x, y} <= plain;
      {schedule, round_key} <= key;
      round <= 0;
      busy <= 1;
    end
endmodule
