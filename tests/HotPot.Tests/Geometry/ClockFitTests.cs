using HotPot.Geometry.Clocks;

namespace HotPot.Tests.Geometry;

public class ClockFitTests
{
    private const int States = 4;
    private const int Samples = 7;

    [Fact]
    public void The_clock_is_the_cheapest_of_all_that_have_no_drift()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            double penalty = 2 * random.NextDouble();
            OffsetCosts[] samples =
            [
                .. Enumerable
                    .Range(0, Samples)
                    .Select(time => new OffsetCosts(
                        time,
                        Least: -1,
                        [.. Enumerable.Range(0, States).Select(_ => 3 * random.NextDouble())],
                        Beyond: 9
                    )),
            ];
            double CostOf(int code)
            {
                int[] states = [.. Enumerable.Range(0, Samples).Select(k => code / (int)Math.Pow(States, k) % States)];
                double jumps = states.Zip(states.Skip(1)).Count(step => step.First != step.Second);
                return samples.Zip(states, (sample, state) => sample.Costs[state]).Sum()
                    + penalty * (jumps + (states[0] == 1 ? 0 : ClockPath.ComplexityOfOffset));
            }

            var fit = new ClockFit(samples, step: 1, penalty);

            Assert.Equal(
                Enumerable.Range(0, (int)Math.Pow(States, Samples)).Min(CostOf),
                fit.PenalisedCostOf(fit.Best(usualDrift: 0, (0, 0))),
                1e-9
            );
        }
    }

    [Fact]
    public void A_drift_and_a_jump_are_told_apart()
    {
        static double Offset(double time) => 2 + 0.05 * time - (time < 70 ? 0 : 8);
        OffsetCosts[] samples =
        [
            .. Enumerable
                .Range(0, 101)
                .Select(time => new OffsetCosts(
                    time,
                    Least: -10,
                    [.. Enumerable.Range(0, 201).Select(k => Math.Min(1, Math.Abs(0.1 * k - 10 - Offset(time))))],
                    Beyond: 1
                )),
        ];

        var path = new ClockFit(samples, step: 0.1, penalty: 2).Best(usualDrift: 0, (Count: 20, Apart: 0.5));

        Assert.Equal(0.05, path.Drift, 1e-9);
        Assert.Equal(69.5, path.Pieces[1].From);
        Assert.Equal(-8, path.JumpInto(1), 1e-9);
    }
}
