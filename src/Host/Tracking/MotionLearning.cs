using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Host.Tracking;

/// <summary>
/// Learns a <see cref="MotionModel"/> from sightings: first from their nearest neighbours, and then from their links.
/// </summary>
internal static class MotionLearning
{
    private const int MostLinks = 1200;

    // A long track is sampled in pieces of this many sightings.
    private const int PieceLength = 40;

    private const double FirstMemory = 3;

    // The bounds keep the filter's arithmetic sound, and a few frames from teaching it too much.
    private const double LeastMemory = 0.3;
    private const double MostMemory = 300;
    private const double LeastNoise = 0.01;
    private const double MostNoise = 100;
    private const double LeastSpeed = 1e-3;

    // A spread of positions counts as an even one over this many deviations.
    private const double RoomPerDeviation = 3.5;
    private const double LeastSizes = 2;

    private static readonly double[] SearchFactors = [4, 2];

    /// <summary>From each sighting of a sample to the nearest one in the next frame.</summary>
    public static List<(Sighting From, Sighting To)> NearestIn(IReadOnlyList<Sighting[]> frames, Func<int, int> next)
    {
        var starts = frames
            .SelectMany((frame, k) => next(k) < frames.Count ? frame.Select(own => (own, k)) : [])
            .ToList();
        return
        [
            .. starts
                .Spread(MostLinks / 4)
                .Select(start =>
                    (
                        start.own,
                        frames[next(start.k)]
                            .MinBy(other => (other.Centre.Position - start.own.Centre.Position).Length)!
                    )
                ),
        ];
    }

    public static MotionModel Guess(IReadOnlyList<Sighting[]> frames)
    {
        var steps = NearestIn(frames, k => k + 1)
            .ConvertAll(pair =>
                (pair.To.Centre.Position - pair.From.Centre.Position) / (pair.To.Time - pair.From.Time)
            );
        var model = new MotionModel(PrincipalAxes(steps), []);
        var sample = frames.SelectMany(frame => frame).ToList().Spread(MostLinks).ToList();
        sample.ForEach(model.Place);

        AxisMotion Along(int axis)
        {
            double speed = Math.Pow(Robust.Deviation(steps.Select(step => (model.Axes * step)[axis])), 2);
            return new(double.MaxNumber(speed, UsualVariance(sample, axis)), FirstMemory, Noise: 1);
        }

        return model with
        {
            Motions = [Along(0), Along(1), Along(2)],
            LogRoom = LogRoom(sample),
        };
    }

    /// <param name="viewsWithOwnIds">Those whose ids may last.</param>
    public static MotionModel Refit(MotionModel model, IReadOnlyList<Sighting[]> frames, uint viewsWithOwnIds)
    {
        var all = frames.SelectMany(frame => frame).ToList();
        var links = all.FindAll(own => own.Earlier is not null);
        if (links.Count == 0)
            return model;
        var pieces = Pieces(all);
        var sample = all.Spread(MostLinks).ToList();

        AxisMotion Along(int axis) => Fitted(model.Motions[axis], pieces, axis, UsualVariance(sample, axis));

        return model with
        {
            Motions = [Along(0), Along(1), Along(2)],
            LogRoom = LogRoom(sample),
            Births = (all.Count - links.Count - frames[0].Length + 1.0) / frames.Count,
            GapShare = (links.Count(own => own.Time - own.Earlier!.Time >= 1.5) + 1.0) / (links.Count + 2),
            Ids = DetectorIds.Learn([.. links.FindAll(own => own.Rival is null).Spread(MostLinks)], viewsWithOwnIds),
        };
    }

    private static double UsualVariance(List<Sighting> sample, int axis) =>
        Robust.Median(sample.Select(own => own.OnAxes.Variance[axis]));

    // The scene is larger than an object, and than its error.
    private static double LogRoom(List<Sighting> sample)
    {
        double size = LeastSizes * Robust.Median(sample.Select(own => own.Centre.Size));

        double Extent(int axis)
        {
            double middle = Robust.Median(sample.Select(own => own.OnAxes.Position[axis]));
            double spread = Robust.Deviation(sample.Select(own => own.OnAxes.Position[axis] - middle));
            return RoomPerDeviation * Math.Sqrt(spread * spread + size * size + UsualVariance(sample, axis));
        }

        return Math.Log(Extent(0) * Extent(1) * Extent(2));
    }

    // Long steps are shortened, so that a few wrong ones do not turn the axes.
    private static Mat3 PrincipalAxes(List<Vec3> steps)
    {
        double usual = Robust.Median(steps.Select(step => step.Length));
        if (!(usual > 0))
            return Mat3.Identity;
        var scatter = default(Mat3);
        foreach (var step in steps)
            scatter = scatter.Plus(
                1 / (usual * usual + step.Dot(step)),
                new(step.X * step, step.Y * step, step.Z * step)
            );
        var vectors = Matrix<double>.Build.Dense(3, 3, scatter.ToArray()).Evd(Symmetricity.Symmetric).EigenVectors;
        return Mat3.FromRows(vectors.ToColumnMajorArray());
    }

    private static List<Sighting[]> Pieces(List<Sighting> all)
    {
        var pieces = all.Where(own => own is { Earlier: null, Later: not null })
            .SelectMany(first => first.Onwards().Chunk(PieceLength))
            .Where(piece => piece.Length > 1)
            .ToList();
        return [.. pieces.Spread((int)(MostLinks / pieces.Average(piece => piece.Length)))];
    }

    // Maximum likelihood, by scaling one parameter at a time for as long as that helps.
    private static AxisMotion Fitted(AxisMotion best, List<Sighting[]> pieces, int axis, double variance)
    {
        Func<AxisMotion, double, AxisMotion>[] changes =
        [
            (own, factor) => own with { Speed = Math.Max(own.Speed * factor, LeastSpeed * variance) },
            (own, factor) => own with { Memory = Math.Clamp(own.Memory * factor, LeastMemory, MostMemory) },
            (own, factor) => own with { Noise = Math.Clamp(own.Noise * factor, LeastNoise, MostNoise) },
        ];
        double least = Cost(best, pieces, axis);

        bool Improves(AxisMotion trial)
        {
            // A gain of less than one is chance.
            double cost = Cost(trial, pieces, axis);
            if (!(cost < least - 1))
                return false;
            (best, least) = (trial, cost);
            return true;
        }

        foreach (double factor in SearchFactors)
        {
            bool hasMoved = true;
            while (hasMoved)
            {
                hasMoved = false;
                foreach (var change in changes)
                    hasMoved |= Improves(change(best, factor)) || Improves(change(best, 1 / factor));
            }
        }

        return best;
    }

    // Twice the negative log-likelihood.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Cost(AxisMotion motion, List<Sighting[]> pieces, int axis)
    {
        var loss = new StudentLoss(MotionModel.Freedom, 1);
        double cost = 0;
        foreach (var piece in pieces)
        {
            var state = motion.First(piece[0].OnAxes.Position[axis], piece[0].OnAxes.Variance[axis]);
            for (int k = 1; k < piece.Length; k++)
            {
                var (position, variance) = piece[k].OnAxes;
                state = motion.After(state, piece[k].Time - piece[k - 1].Time);
                state = state.Given(
                    position[axis],
                    lag: 0,
                    motion.Noise * variance[axis],
                    out double misfit,
                    out double spread
                );
                cost += loss.Cost(misfit) + Math.Log(spread);
            }
        }

        return cost;
    }
}
