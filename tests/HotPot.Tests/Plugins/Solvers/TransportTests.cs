namespace HotPot.Tests.Plugins.Solvers;

[Trait("Category", "Vectors")]
public class TransportTests
{
    private const double Forbidden = double.PositiveInfinity;

    internal static TransportPlan Solve(string name, CostMatrix costs, params (string Name, string Value)[] options)
    {
        var solver = (TransportSolver)Scratch.Plugins.Named<ISolver>(name).Plugin;
        return solver.Transport(costs, new(solver, options.ToDictionary()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e32)]
    [InlineData(1e300)]
    [InlineData(Forbidden)]
    public void Assignment_equals_brute_force_with_ties_and_huge_entries(double special)
    {
        var random = new Random(11);
        for (int trial = 0; trial < 300; trial++)
        {
            double Entry() => random.Next(2) == 0 ? special : random.Next(-3, 8) / 4.0;
            var costs = Matrix(random.Next(7), random.Next(7), Entry);
            var plan = Solve("partial", costs).Shipments;
            Assert.Equal(plan.Count, plan.DistinctBy(s => s.Row).DistinctBy(s => s.Column).Count());

            // First as few special entries as possible, then the least sum of the others.
            (int, double) Worth(IEnumerable<double> paid)
            {
                var ordinary = paid.Where(cost => cost < 1e30).ToList();
                return (Math.Min(costs.Rows, costs.Columns) - ordinary.Count, ordinary.Sum());
            }

            var wide = costs.Rows > costs.Columns ? costs.Transposed() : costs;
            Assert.Equal(Assignments(wide, row: 0, used: 0).Min(Worth), Worth(plan.Select(s => s.Cost)));
        }
    }

    [Fact]
    public void A_limit_leaves_dear_pairs_out_optimally()
    {
        var random = new Random(12);
        for (int trial = 0; trial < 200; trial++)
        {
            var costs = Matrix(1 + random.Next(5), 5, random.NextDouble);
            var plan = Solve("partial", costs, ("max-point-cost", "0.3")).Shipments;
            double least = Assignments(costs, row: 0, used: 0).Min(paid => paid.Sum(cost => Math.Min(cost, 0.3)));
            Assert.Equal(least, plan.Sum(s => s.Cost) + 0.3 * (costs.Rows - plan.Count), 1e-12);
        }
    }

    [Fact]
    public void Balanced_transport_keeps_its_marginals_and_equals_the_assignment_of_split_points()
    {
        var random = new Random(13);
        for (int trial = 0; trial < 100; trial++)
        {
            double Entry() => trial % 2 == 0 ? random.Next(3) : random.NextDouble();
            var costs = Matrix(1 + random.Next(7), 1 + random.Next(7), Entry);
            var plan = Solve("emd", costs);
            foreach (var row in plan.Shipments.GroupBy(s => s.Row))
                Assert.Equal(1.0 / costs.Rows, row.Sum(s => s.Mass), 1e-14);
            foreach (var column in plan.Shipments.GroupBy(s => s.Column))
                Assert.Equal(1.0 / costs.Columns, column.Sum(s => s.Mass), 1e-14);

            int cells = costs.Rows * costs.Columns;
            var split = CostMatrix.From(cells, cells, (i, j) => costs[i / costs.Columns, j / costs.Rows]);
            Assert.Equal(Solve("partial", split).Value, plan.Value, 1e-12);
        }
    }

    [Fact]
    public void Balanced_transport_stays_exact_beside_a_huge_cost_that_it_must_pay()
    {
        var plan = Solve("emd", CostMatrix.Of(2, 4, new[] { 1e32, 3, 1, 2, 1e32, 1, 2, 4 }));
        Assert.Equal(1, plan.Shipments.Where(s => s.Cost < 1e30).Sum(s => s.Mass * s.Cost), 1e-15);
    }

    [Fact]
    public void A_free_mass_moves_the_cheapest_part()
    {
        var plan = Solve("partial", CostMatrix.Of(2, 2, new[] { 1.0, 2, 2, 9 }), ("mass", "0.75"));
        Assert.Equal((0.75, 1.25), (plan.Mass, plan.Value));
    }

    [Fact]
    public void The_printed_masses_can_give_one_row_several_partners()
    {
        var plan = Solve("partial", CostMatrix.From(2, 8, (i, j) => 100 * i + j), ("masses", "printed"));
        Assert.Equal([(0, 0), (0, 1)], plan.Shipments.Select(s => (s.Row, s.Column)));
        Assert.Single(plan.Round());
    }

    [Fact]
    public void Rounding_needs_half_of_a_points_mass()
    {
        var ninths = Enumerable.Range(0, 9).Select(k => new Shipment(k / 3, k % 3, 1.0 / 9, 0));
        Assert.Empty(new TransportPlan([.. ninths]).Round());
        var uneven = new TransportPlan([new(0, 0, 0.2, 0), new(0, 1, 0.3, 0), new(1, 0, 0.3, 0), new(1, 1, 0.2, 0)]);
        Assert.Equal([(0, 1), (1, 0)], uneven.Round().Select(s => (s.Row, s.Column)));
    }

    [Fact]
    public void Naive_takes_the_first_of_equal_entries()
    {
        var random = new Random(14);
        for (int trial = 0; trial < 100; trial++)
        {
            var costs = Matrix(random.Next(8), random.Next(8), () => random.Next(3));
            List<(int Row, int Column)> expected = [];
            var cells = Enumerable.Range(0, costs.Rows * costs.Columns).Select(k => Math.DivRem(k, costs.Columns));
            foreach (var (row, column) in cells.OrderBy(cell => costs[cell.Quotient, cell.Remainder]))
            {
                if (!expected.Exists(pair => pair.Row == row || pair.Column == column))
                    expected.Add((row, column));
            }

            Assert.Equal(expected, Solve("naive", costs).Shipments.Select(s => (s.Row, s.Column)));
        }
    }

    // These are too large for whole rows, so the search on candidates solves them.
    [Theory]
    [InlineData("line", 530, 530)]
    [InlineData("line", 900, 300)]
    [InlineData("ties", 530, 540)]
    [InlineData("constant", 520, 520)]
    [InlineData("product", 520, 520)]
    [InlineData("sparse", 520, 530)]
    public void Large_assignments_admit_no_cheaper_exchange(string kind, int rows, int columns)
    {
        var random = new Random(15);
        double[] a = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
        double[] b = [.. Enumerable.Range(0, columns).Select(_ => random.NextDouble())];
        double Cost(int i, int j) =>
            kind switch
            {
                "line" => Math.Abs(a[i] - b[j]) * (1 + 0.1 * random.NextDouble()),
                "ties" => random.Next(200) == 0 ? random.Next(3) : 3,
                "product" => a[i] * b[j],
                "sparse" => i == j || random.Next(100) == 0 ? random.NextDouble() : Forbidden,
                _ => 1,
            };
        double[] values = CostMatrix.From(rows, columns, Cost).ToArray();
        var costs = CostMatrix.Of(rows, columns, values);
        var plan = Solve("partial", costs).Shipments;
        Assert.Equal(Math.Min(rows, columns), plan.DistinctBy(s => s.Row).DistinctBy(s => s.Column).Count());

        // Bellman–Ford on moves between columns: it settles unless a cycle, or a path to a free column, gains.
        var wide = rows > columns ? costs.Transposed() : costs;
        (int From, double[] Line) Move(int row, int column) =>
            (column, wide.Slice(new(row, 1), new(0, wide.Columns)).ToArray());
        var moves = plan.Select(s => rows > columns ? Move(s.Column, s.Row) : Move(s.Row, s.Column)).ToList();
        var gains = new double[Math.Max(rows, columns)];
        for (int round = 0, changes = 1; changes > 0; round++)
        {
            Assert.True(round <= gains.Length, "A cycle of exchanges is cheaper.");
            changes = 0;
            foreach (var (from, line) in moves)
            {
                for (int to = 0; to < line.Length; to++)
                {
                    if (gains[from] + line[to] - line[from] < gains[to] - 1e-11)
                    {
                        gains[to] = gains[from] + line[to] - line[from];
                        changes++;
                    }
                }
            }
        }

        var free = Enumerable.Range(0, gains.Length).Except(moves.Select(move => move.From));
        Assert.All(free, column => Assert.Equal(0, gains[column]));
    }

    private static CostMatrix Matrix(int rows, int columns, Func<double> next) =>
        CostMatrix.Of(rows, columns, Enumerable.Range(0, rows * columns).Select(_ => next()).ToArray());

    /// <summary>What each assignment of the rows from this one on pays.</summary>
    /// <param name="used">A bit for each column that an earlier row has.</param>
    private static IEnumerable<double[]> Assignments(CostMatrix wide, int row, int used)
    {
        if (row == wide.Rows)
            return [Array.Empty<double>()];
        IEnumerable<double[]> Rests(int column) => Assignments(wide, row + 1, used | 1 << column);
        double[] Whole(int column, double[] rest) => [wide[row, column], .. rest];
        var free = Enumerable.Range(0, wide.Columns).Where(column => (used >> column & 1) == 0);
        return free.SelectMany(Rests, Whole);
    }
}
