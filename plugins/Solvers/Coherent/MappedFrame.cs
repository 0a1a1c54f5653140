using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// A frame's objects in Mercator coordinates. A cell is a left and a right object, in row-major order.
/// </summary>
internal sealed class MappedFrame
{
    public MappedFrame(MatchProblem problem)
    {
        Problem = problem;
        var toBaseline = problem.Rig.BaselineFrame;
        Left = Map(problem.Left, toBaseline);
        Right = Map(problem.Right, toBaseline * problem.Rig.LeftToRight.Rotation.Transposed());
    }

    public MatchProblem Problem { get; }

    public MappedPoints[] Left { get; }

    public MappedPoints[] Right { get; }

    public int CellCount => Left.Length * Right.Length;

    public IEnumerable<int> Cells => Enumerable.Range(0, CellCount);

    public int CellOf(int left, int right) => left * Right.Length + right;

    public int CellOf(Pair objects) => CellOf(objects.Left, objects.Right);

    public (int Left, int Right) IndicesOf(int cell) => Math.DivRem(cell, Right.Length);

    public (MappedPoints Left, MappedPoints Right) ObjectsOf(int cell) =>
        (Left[cell / Right.Length], Right[cell % Right.Length]);

    public PairFeatures MiddlesOf(int cell)
    {
        var (left, right) = ObjectsOf(cell);
        return PairFeatures.OfMiddles(left, right);
    }

    /// <summary>The one-to-one object pairs of the greatest total log-odds.</summary>
    public Pair[] Choose(Func<int, double> logOdds) => BestPairs.Of(Left.Length, Right.Length, logOdds);

    private static MappedPoints[] Map(CameraView view, Mat3 toBaseline) =>
        [.. Enumerable.Range(0, view.Objects.Count).Select(k => MappedPoints.Of(view, k, toBaseline))];
}
