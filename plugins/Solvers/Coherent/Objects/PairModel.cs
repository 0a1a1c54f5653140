namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// The log-odds that two objects are one, against both being alone:
/// log(pairs / (left alone · right alone)) + log p(features | one) / p(features | chance),
/// with the three rates counted for each frame, as for Poisson processes.
/// </summary>
/// <param name="Shapes">By the source of a fit's point pairs.</param>
internal sealed record PairModel(
    double LogPrior,
    ErrorUnit Unit,
    OffsetModel Offset,
    PlaceModel Place,
    IReadOnlyDictionary<int, ShapeModel> Shapes
)
{
    public ShapeModel ShapeOf(int source) =>
        Shapes.GetValueOrDefault(source)
        ?? (source == PairFit.Searched ? ShapeModel.UsualForSearch : ShapeModel.UsualForTable);

    public double LogOdds(PairFit fit) => LogPrior + LogRatio(fit);

    public double LogRatio(PairFit fit) =>
        Offset.LogRatio(fit.Features, Unit) + Place.LogRatio(fit.Features) + ShapeRatio(fit);

    public double ShapeRatio(PairFit fit) => ShapeOf(fit.Source).LogRatio(fit.Features, Unit);
}
