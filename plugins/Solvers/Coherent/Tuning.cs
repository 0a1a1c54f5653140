using HotPot.Solvers.Coherent.Crowds;
using HotPot.Solvers.Coherent.Groups;
using HotPot.Solvers.Coherent.Learning;
using HotPot.Solvers.Coherent.Objects;
using HotPot.Solvers.Coherent.Search;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// The solver's constants: one record for each stage. benchmarks/sensitivity.csx shows what each of them does.
/// </summary>
internal static class Tuning
{
    public static CommonTuning Common { get; } = new();

    public static SearchTuning Search { get; } = new();

    public static ObjectTuning Objects { get; } = new();

    public static TableTuning Tables { get; } = new();

    public static GroupTuning Groups { get; } = new();
    public static CrowdTuning Crowds { get; } = new();
}

/// <summary>The constants that several stages share.</summary>
internal sealed record CommonTuning
{
    /// <summary>In standard deviations: what lies further out is not believed to be noise.</summary>
    public double Gate { get; init; } = 4;

    /// <summary>
    /// The share of things that may follow no model: pairs off the ground plane, or objects that one camera misses.
    /// </summary>
    public double OutlierShare { get; init; } = 0.05;

    /// <summary>Enough examples to fit a model of a few coefficients.</summary>
    public int LeastExamples { get; init; } = 20;

    /// <summary>Enough of an object's points to estimate a median or a density by.</summary>
    public int PointsSampled { get; init; } = 64;

    /// <summary>The rounds of alternating between an assignment and a fit to it.</summary>
    public int Rounds { get; init; } = 6;

    /// <summary>
    /// In radians: even a single point is not located better than this, as far as telling objects apart goes.
    /// </summary>
    public double LeastRadius { get; init; } = 0.004;
}
