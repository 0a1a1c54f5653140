namespace HotPot.Host.Matching.Errors;

/// <summary>
/// The usual distances between an object's landmarks. Two rays say nothing against a wrong depth or a wrong name, and
/// these do.
/// </summary>
/// <param name="Lengths">For each two landmarks, in row-major order: the median distance, or NaN.</param>
/// <param name="Deviations">The same for how much it varies.</param>
internal sealed record BodyShape(Id[] Ids, double[] Lengths, double[] Deviations)
{
    // A landmark is judged by its steadiest distances. With three, one wrong neighbour does not condemn it.
    private const int Links = 3;
    private const int ObjectsSampled = 200;

    private readonly Dictionary<Id, int> indices = Ids.Index().ToDictionary(own => own.Item, own => own.Index);

    // For each landmark, the others by how steady their distance is.
    private readonly int[][] neighbours =
    [
        .. Ids.Select((_, a) => SteadiestFirst(Deviations.AsSpan(a * Ids.Length, Ids.Length).ToArray())),
    ];

    private readonly double size = Robust.Median(Lengths);

    public static BodyShape None { get; } = new([], [], []);

    /// <param name="objects">The positions of each one's landmarks.</param>
    public static BodyShape Learn(List<Dictionary<Id, Vec3>> objects)
    {
        Id[] ids = [.. objects.SelectMany(own => own.Keys).Distinct().Order()];
        if (ids.Length is <= Links or > ErrorTuning.MostJoints)
            return None;
        var some = objects.Spread(ObjectsSampled).ToList();
        Vec3[][] positions =
        [
            .. ids.Select(id => some.Select(own => own.GetValueOrDefault(id, Vec3.Nowhere)).ToArray()),
        ];
        double[] lengths = [.. Enumerable.Repeat(double.NaN, ids.Length * ids.Length)];
        double[] deviations = [.. lengths];
        for (int a = 0; a < ids.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                var (length, deviation) = DistanceBetween(positions[a], positions[b]);
                foreach (int cell in (int[])[a * ids.Length + b, b * ids.Length + a])
                    (lengths[cell], deviations[cell]) = (length, deviation);
            }
        }

        return new(ids, lengths, deviations);
    }

    /// <summary>A group's landmarks under this shape's numbers; null if it is an object of another kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Body? Of(FrameRays rays, IndexRange landmarks)
    {
        if (Ids.Length == 0)
            return null;
        var positions = new Vec3[Ids.Length];
        Array.Fill(positions, Vec3.Nowhere);
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            if (indices.TryGetValue(rays.IdOf(k), out int index))
                positions[index] = rays[k].Fit.Position;
        }

        // Individuals differ in size, which the steadiest distances show.
        Span<double> ratios = stackalloc double[Ids.Length];
        for (int a = 0; a < Ids.Length; a++)
            ratios[a] = neighbours[a] is [var b, ..]
                ? (positions[a] - positions[b]).Length / Lengths[a * Ids.Length + b]
                : double.NaN;
        var body = new Body(this, positions, Robust.MedianInPlace(ratios));
        for (int a = 0; a < Ids.Length; a++)
            ratios[a] = neighbours[a] is [var b, ..]
                ? body.LikelihoodRatio(a, b, positions[a], variance: 0)
                : double.NaN;
        return Robust.MedianInPlace(ratios) > 1 ? body : null;
    }

    private static int[] SteadiestFirst(double[] deviations) =>
        [.. Enumerable.Range(0, deviations.Length).Where(k => deviations[k] > 0).OrderBy(k => deviations[k])];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Length, double Deviation) DistanceBetween(Vec3[] from, Vec3[] to)
    {
        var seen = new double[from.Length];
        int count = 0;
        for (int k = 0; k < from.Length; k++)
        {
            seen[count] = (from[k] - to[k]).Length;
            count += double.IsFinite(seen[count]) ? 1 : 0;
        }

        if (count < ErrorTuning.PriorCount)
            return (double.NaN, double.NaN);
        double length = Robust.MedianInPlace(seen.AsSpan(0, count));
        foreach (ref double own in seen.AsSpan(0, count))
            own = Math.Abs(own - length);
        return (length, Robust.DeviationPerMedian * Robust.MedianInPlace(seen.AsSpan(0, count)));
    }

    /// <summary>One object in one frame.</summary>
    /// <param name="scale">Its size over the usual one.</param>
    internal sealed class Body(BodyShape shape, Vec3[] positions, double scale)
    {
        /// <summary>How much likelier a landmark's position is than an outlier's would be, but at most 1.</summary>
        /// <param name="variance">Of that position.</param>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Support(Id id, Vec3 position, double variance)
        {
            if (!shape.indices.TryGetValue(id, out int a))
                return 1;
            double sum = 0;
            int links = 0;
            foreach (int b in shape.neighbours[a])
            {
                double ratio = LikelihoodRatio(a, b, position, variance);
                sum += double.IsNaN(ratio) ? 0 : ratio;
                links += double.IsNaN(ratio) ? 0 : 1;
                if (links == Links)
                    return double.MinNative(1, sum / Links);
            }

            return 1;
        }

        /// <summary>
        /// The log-odds that the landmarks of each pair should have each other's names, from their distances to the
        /// rest. Those are far from independent, and together count as two.
        /// </summary>
        public double ForExchanging(List<(Id A, Id B)> pairs)
        {
            var known = pairs.Where(pair => shape.indices.ContainsKey(pair.A) && shape.indices.ContainsKey(pair.B));
            var numbered = known.Select(pair => (A: shape.indices[pair.A], B: shape.indices[pair.B])).ToList();
            var moves = numbered.SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) }).ToList();
            double GainOf((int A, int B) move)
            {
                double Against(int other) =>
                    LikelihoodRatio(move.A, other, positions[move.B], variance: 0)
                    / LikelihoodRatio(move.A, other, positions[move.A], variance: 0);
                var unmoved = shape.neighbours[move.A].Except(moves.Select(own => own.A));
                return unmoved
                    .Select(other => Math.Log(Against(other)))
                    .Where(double.IsFinite)
                    .DefaultIfEmpty()
                    .Average();
            }

            return 2 * moves.Sum(GainOf);
        }

        // Student's density of the distance, over that of an outlier's, which is spread over the object's size.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal double LikelihoodRatio(int a, int b, Vec3 position, double variance)
        {
            int cell = a * positions.Length + b;
            double residual = (position - positions[b]).Length - scale * shape.Lengths[cell];
            double total = scale * scale * shape.Deviations[cell] * shape.Deviations[cell] + 2 * variance;
            double fall = 1 + residual * residual / (StudentLoss.HeavyTails * total);
            return scale * shape.size / (Math.Sqrt(total) * fall * fall);
        }
    }
}
