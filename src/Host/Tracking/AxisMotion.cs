namespace HotPot.Host.Tracking;

/// <summary>A position and a velocity along one axis, with their covariance.</summary>
internal readonly record struct AxisState(
    double Position,
    double Velocity,
    double PositionVariance,
    double Covariance,
    double VelocityVariance
)
{
    /// <summary>Kalman's update by a measurement of position − lag · velocity.</summary>
    /// <param name="misfit">The squared innovation over its variance.</param>
    /// <param name="spread">That variance.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AxisState Given(double value, double lag, double variance, out double misfit, out double spread)
    {
        double withPosition = PositionVariance - lag * Covariance;
        double withVelocity = Covariance - lag * VelocityVariance;
        double innovation = value - (Position - lag * Velocity);
        spread = withPosition - lag * withVelocity + variance;
        misfit = innovation * innovation / spread;
        return new(
            Position + withPosition * innovation / spread,
            Velocity + withVelocity * innovation / spread,
            PositionVariance - withPosition * withPosition / spread,
            Covariance - withPosition * withVelocity / spread,
            VelocityVariance - withVelocity * withVelocity / spread
        );
    }
}

/// <summary>
/// Motion along one axis, whose velocity is an Ornstein–Uhlenbeck process. It looks the same with time reversed.
/// </summary>
/// <param name="Speed">The variance of the velocity.</param>
/// <param name="Memory">The time in which a velocity is forgotten.</param>
/// <param name="Noise">The factor on a sighting's stated variance.</param>
internal readonly record struct AxisMotion(double Speed, double Memory, double Noise)
{
    public AxisState First(double position, double variance) => new(position, 0, Noise * variance, 0, Speed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AxisState After(in AxisState state, double time)
    {
        double kept = Math.Exp(-time / Memory);
        double travel = Memory * (1 - kept);
        double wander = Speed * Memory * (2 * time - travel * (3 - kept));
        double coupled = state.Covariance + travel * state.VelocityVariance;
        return new(
            state.Position + travel * state.Velocity,
            kept * state.Velocity,
            state.PositionVariance + travel * (state.Covariance + coupled) + Math.Max(0, wander),
            kept * coupled + Speed * travel * (1 - kept),
            kept * kept * state.VelocityVariance + Speed * (1 - kept * kept)
        );
    }
}
