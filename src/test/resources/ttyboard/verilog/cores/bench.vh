// Two clocks, c and d, and random inputs that never change at an edge of either. A line is printed for each c.
reg [15:0] n = 0;
reg c = 0, d = 0;
reg [63:0] r = 0, seed = 64'h9e3779b97f4a7c15;
wire [63:0] mixed = seed ^ seed << 13, more = mixed ^ mixed >> 7;
always @(posedge clk) begin
  n <= n + 1;
  c <= n % 4 < 2;
  d <= (n + 5) % 6 < 3;
  if (n % 4 == 2) {r, seed} <= {seed, more ^ more << 17};
  if (n == 4 * `LINES) $finish;
end
wire show = n % 4 == 3, rare = r[63:60] == 0, seldom = r[59:57] == 0;

// A FIFO fills for a while and then drains, and is cleared twice.
wire [15:0] turn = (n + 1) / 4;
wire filling = turn % 80 < 40, put = filling ? |r[33:31] : &r[33:32], get = filling ? &r[36:34] : |r[36:34];
reg wipe = 0, flush = 0;
always @(posedge clk) if (n % 4 == 2) {wipe, flush} <= {turn == 100, turn == 175};
