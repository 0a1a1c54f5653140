using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HotPot.Benchmarks;

var config = DefaultConfig.Instance.AddJob(
    Job.ShortRun.WithIterationCount(8).WithToolchain(InProcessEmitToolchain.Instance)
);
var reports = BenchmarkRunner.Run<CostBenchmarks>(config).Reports;
var nanoseconds = reports.ToDictionary(
    report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
    report => report.ResultStatistics!.Median
);
BenchmarkRunner.Run<AssignmentBenchmarks>(config);

// A kernel can be no faster than the busiest unit that it needs. The counts are the vector operations in each kernel's
// formula.
double arithmetic = nanoseconds[nameof(CostBenchmarks.LimitOfArithmetic)];
double store = nanoseconds[nameof(CostBenchmarks.LimitOfStoring)];
double root = nanoseconds[nameof(CostBenchmarks.LimitOfRootAndDivision)];
double twoDivisions = nanoseconds[nameof(CostBenchmarks.LimitOfRootAndTwoDivisions)];
Console.WriteLine("\n| Kernel | ns an entry | The machine's limit | Share of the limit |\n|---|---|---|---|");
(string Name, int Operations, double Divider)[] kernels =
[
    (nameof(CostBenchmarks.Ray), 38, root),
    (nameof(CostBenchmarks.RegularizedRay), 49, twoDivisions),
    (nameof(CostBenchmarks.Epipolar), 7, 0),
];
foreach (var (name, operations, divider) in kernels)
{
    var (limit, unit) = new[]
    {
        (operations * arithmetic, "arithmetic"),
        (divider, "divider"),
        (store, "stores"),
    }.Max();
    Console.WriteLine($"| {name} | {nanoseconds[name]:F3} | {limit:F3} ({unit}) | {limit / nanoseconds[name]:P0} |");
}
