namespace HotPot.Host.Records;

/// <summary>Two of a run's cameras, which are what the two-camera interfaces see of it.</summary>
internal sealed record PairOfViews(int Left, int Right, StereoRig Rig)
{
    /// <summary>A frame of three or more views, with the pairs that its groups have between these two.</summary>
    public FrameResult Show(FrameResult frame)
    {
        var left = frame.Views[Left];
        var right = frame.Views[Right];
        var toLeft = Rig.Left.Pose!;
        List<PointMatch> points = [];
        List<ObjectMatch> objects = [];
        foreach (var group in frame.Groups.Where(IsInBoth))
        {
            int first = points.Count;
            foreach (var landmark in group.Landmarks)
            {
                int a = landmark.Points.Span[Left];
                int b = landmark.Points.Span[Right];
                if (a == Group.Unseen || b == Group.Unseen)
                    continue;

                double gap = Gap(left.Ray(a), right.Ray(b));
                var position = toLeft.Apply(landmark.Position);
                points.Add(new(a, b, gap, landmark.Confidence, position, landmark.ReprojectionError));
            }

            double cost = points.Skip(first).Sum(point => point.Cost) / (points.Count - first);
            objects.Add(
                new(
                    group.Objects[Left],
                    group.Objects[Right],
                    cost,
                    group.Confidence,
                    toLeft.Apply(group.Position),
                    group.Size,
                    group.Track
                )
            );
        }

        return frame with
        {
            Left = left,
            Right = right,
            RightFrame = frame.ViewFrames[Right],
            Points = [.. points.OrderBy(point => point.Left)],
            Objects = [.. objects.OrderBy(match => match.Left)],
        };
    }

    private bool IsInBoth(Group group) => group.Objects[Left] != Group.Unseen && group.Objects[Right] != Group.Unseen;

    // The distance between the two lines.
    private double Gap(Vec3 leftRay, Vec3 rightRay) =>
        Math.Abs(Rig.RightCentre.Dot(leftRay.Cross(Rig.InLeftFrame(rightRay)).Normalized()));
}
