namespace HotPot.Host.Tracking;

/// <summary>
/// How the individuals of a recording move, come and go. It gives the odds that two pieces of track are one.
/// </summary>
/// <param name="Axes">Its rows are the directions along which motion is independent.</param>
internal sealed record MotionModel(Mat3 Axes, AxisMotion[] Motions)
{
    /// <summary>Of the Student distribution that the innovations follow.</summary>
    public const double Freedom = 6;

    // A track has n sightings with the probability LengthScale · n^−LengthPower. So most are short, and long ones go
    // on.
    private const double LengthPower = 1.3;
    private const double LengthScale = 0.25;

    // Whatever an object did before, it may leap by about its size, or a few errors. The chance grows with the square
    // of the time, and once it is near one, the leap grows.
    private const double LeapChance = 0.01;
    private const double LeapErrors = 3;

    private const double HiddenChance = 0.25;

    /// <summary>The log of the volume in which a newcomer may appear.</summary>
    public double LogRoom { get; init; }

    /// <summary>New tracks in a frame.</summary>
    public double Births { get; init; } = 0.1;

    /// <summary>The share of links that skip a frame.</summary>
    public double GapShare { get; init; } = 0.1;

    public DetectorIds Ids { get; init; } = DetectorIds.None;

    public void Place(Sighting sighting)
    {
        var (x, y, z) = Axes;
        var covariance = sighting.Covariance;
        sighting.OnAxes = (
            Axes * sighting.Centre.Position,
            new(x.Dot(covariance * x), y.Dot(covariance * y), z.Dot(covariance * z))
        );
    }

    /// <summary>Kalman's filter.</summary>
    /// <param name="before">The state at the sighting before; its count is 0 if there is none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TrackState Filtered(in TrackState before, double time, Sighting sighting)
    {
        var (position, variance) = sighting.OnAxes;
        Span<AxisState> axes = stackalloc AxisState[3];
        for (int axis = 0; axis < 3; axis++)
        {
            var motion = Motions[axis];
            axes[axis] =
                before.Count == 0
                    ? motion.First(position[axis], variance[axis])
                    : motion
                        .After(before[axis], time)
                        .Given(position[axis], lag: 0, motion.Noise * variance[axis], out _, out _);
        }

        return new(axes[0], axes[1], axes[2], before.Count + 1, before.Size.With(sighting.Centre.Size));
    }

    public Vec3 Expected(Sighting end, double time)
    {
        double Along(int axis) => Motions[axis].After(end.Past[axis], time - end.Time).Position;
        return new(Along(0), Along(1), Along(2));
    }

    /// <summary>
    /// The log odds that a piece of track goes on with another, rather than ends while a newcomer appears.
    /// </summary>
    public double LogOdds(Sighting end, Sighting start) => Evidence(end, start) + PriorLogOdds(end, start);

    /// <summary>What motion, size and the detector's ids say for that, as a log likelihood ratio.</summary>
    public double Evidence(Sighting end, Sighting start) =>
        ByMotion(end, start) + end.Past.Size.Evidence(start.Future.Size) + Ids.Evidence(end.Centre, start.Centre);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PriorLogOdds(Sighting end, Sighting start)
    {
        double before = end.Past.Count;
        double after = start.Future.Count;

        // Gaps of g steps are as common as 1 / (g (g − 1)). Beside those, any track may once be hidden, with a chance
        // that falls only as 1 / g.
        double steps = Math.Round(start.Time - end.Time);
        double gap =
            steps < 2 ? 1 - GapShare : GapShare / (steps * (steps - 1)) + HiddenChance / ((before + after) * steps);
        return Math.Log(gap / (LengthScale * Births)) + LengthPower * Math.Log(before * after / (before + after));
    }

    // Of Student's distribution in three dimensions, with the constant of the normal one, which is near.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogDensity(double misfit, double determinant) =>
        -(new StudentLoss(Freedom, 3).Cost(misfit) + Math.Log(Math.Tau * Math.Tau * Math.Tau * determinant)) / 2;

    // The future, without its prior on the velocity, is two measurements: of position − lag · velocity, and of the
    // velocity.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ByMotion(Sighting end, Sighting start)
    {
        (double Misfit, double Determinant) place = (0, 1),
            heading = (0, 1),
            anyHeading = (0, 1);
        double squaredOffset = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            var motion = Motions[axis];
            var future = start.Future[axis];
            double lag = -future.Covariance / future.VelocityVariance;
            var expected = motion.After(end.Past[axis], start.Time - end.Time);
            squaredOffset += Math.Pow(future.Position - expected.Position, 2);
            expected = expected.Given(
                future.Position + lag * future.Velocity,
                lag,
                future.PositionVariance + lag * future.Covariance,
                out double misfit,
                out double spread
            );
            place = (place.Misfit + misfit, place.Determinant * spread);

            double information = 1 / future.VelocityVariance - 1 / motion.Speed;
            if (information * motion.Speed < Tolerances.Singular)
                continue;
            double velocity = -future.Velocity / (future.VelocityVariance * information);
            double given = expected.VelocityVariance + 1 / information;
            double alone = motion.Speed + 1 / information;
            heading = (heading.Misfit + Math.Pow(velocity - expected.Velocity, 2) / given, heading.Determinant * given);
            anyHeading = (anyHeading.Misfit + velocity * velocity / alone, anyHeading.Determinant * alone);
        }

        double smooth =
            LogDensity(place.Misfit, place.Determinant)
            + LogDensity(heading.Misfit, heading.Determinant)
            - LogDensity(anyHeading.Misfit, anyHeading.Determinant);
        double time = start.Time - end.Time;
        double chance = 1 - Math.Exp(-LeapChance * time * time);
        double squaredLeap = Math.Max(
            end.Centre.Size * start.Centre.Size,
            LeapErrors * LeapErrors * end.Covariance.Trace
        );
        squaredLeap *= Math.Max(1, LeapChance * time * time / 2);
        double leap =
            Math.Log(chance) + LogDensity(squaredOffset / squaredLeap, squaredLeap * squaredLeap * squaredLeap);
        return LogRoom + double.MaxNumber(smooth, leap);
    }
}
