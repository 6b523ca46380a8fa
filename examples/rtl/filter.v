// A four-tap FIR filter on one multiplier: a sample takes four cycles, and the result saturates.
module filter (
    input                   clk,
    input                   reset,
    input                   start,
    input  signed     [7:0] sample,
    input            [31:0] coefficients,
    output reg signed [7:0] result,
    output reg              done
);
  reg         [31:0] history;
  reg         [ 1:0] tap;
  reg                busy;
  reg signed  [17:0] sum;
  wire signed [ 7:0] x = history[8*tap+:8];
  wire signed [ 7:0] weight = coefficients[8*tap+:8];
  wire signed [17:0] next = sum + x * weight;
  wire signed [10:0] scaled = next[17:7];

  always @(posedge clk) begin
    done <= 0;
    if (reset) begin
      busy    <= 0;
      history <= 0;
    end else if (busy) begin
      sum <= next;
      tap <= tap + 1;
      if (tap == 3) begin
        result <= scaled > 127 ? 8'sd127 : scaled < -128 ? -8'sd128 : scaled[7:0];
        busy   <= 0;
        done   <= 1;
      end
    end else if (start) begin
      history <= {history[23:0], sample};
      sum     <= 0;
      tap     <= 0;
      busy    <= 1;
    end
  end
endmodule
