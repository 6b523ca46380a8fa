// A neuron of three inputs with a ReLU. neuron.csv has activations and weights for it.
module neuron(input [5:0] x0, x1, x2, input signed [5:0] w0, w1, w2, output reg [7:0] y);
  wire signed [11:0] p0 = $signed({1'b0, x0}) * w0;
  wire signed [11:0] p1 = $signed({1'b0, x1}) * w1;
  wire signed [11:0] p2 = $signed({1'b0, x2}) * w2;
  reg signed [13:0] sum;
  always @* begin
    sum = p0 + p1 + p2;
    if (sum < 0) y = 0;
    else y = sum[12:5];
  end
endmodule
