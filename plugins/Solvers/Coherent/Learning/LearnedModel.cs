using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>All that the solver knows of a recording.</summary>
internal sealed record LearnedModel(PairModel Model, TableSet Tables);
