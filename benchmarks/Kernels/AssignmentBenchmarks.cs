using BenchmarkDotNet.Attributes;
using HotPot.Costs;
using HotPot.Solvers;

namespace HotPot.Benchmarks;

/// <summary>One exact assignment with its ray costs, on one core.</summary>
public class AssignmentBenchmarks
{
    private readonly PartialSolver solver = new();
    private CostMatrix costs = null!;

    [Params(70, 468, 1872)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Prepare() => costs = Clouds.Costs(new RayCost(), Points);

    [Benchmark]
    public TransportPlan Assign() => solver.Transport(costs, OptionValues.Defaults);
}
