namespace HotPot.Tests.Support;

/// <summary>Simulated rigs whose camera c1 has one everyday fault.</summary>
internal static class FaultyRig
{
    /// <param name="from">The frame at which a fault that comes part-way begins.</param>
    public static SimulatedRig With(string fault, int cameras, int from = 60)
    {
        double TimeOf(int frame) =>
            fault switch
            {
                "frozen" => Math.Min(frame, from),
                "late" => frame - 2.5,
                "far behind" => frame - 23,
                "dropped" => frame < from ? frame : frame + 3,
                "drifting" => 1.03 * frame,
                "twice as fast" => frame / 2.0,
                _ => frame,
            };

        return new()
        {
            Cameras = cameras,
            Objects = 2,
            TimeOf = (view, frame) => view == 1 ? TimeOf(frame) : frame,
            TurnAt = (view, frame) =>
                fault == "knocked" && view == 1 && frame >= from
                    ? double.DegreesToRadians(2.03) * new Vec3(0.6, 0.8, 0)
                    : default,
        };
    }
}
