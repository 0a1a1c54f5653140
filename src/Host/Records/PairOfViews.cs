namespace HotPot.Host.Records;

/// <summary>Two of a run's cameras, which are what the public left and right types show of it.</summary>
internal sealed record PairOfViews(int Left, int Right, StereoRig Rig, Pose WorldToLeft)
{
    /// <summary>The frame, with the pairs that its groups have between these two cameras.</summary>
    public FrameResult Show(RigFrame frame)
    {
        List<PointMatch> points = new(frame.Landmarks.Length);
        List<ObjectMatch> objects = [];
        int next = 0;
        foreach (var (k, group) in frame.Groups.Index())
        {
            int first = points.Count;
            AddPoints(frame, new(next, group.Landmarks.Count), points);
            next += group.Landmarks.Count;
            if (group.Objects[Left] == Group.Unseen || group.Objects[Right] == Group.Unseen)
                continue;
            double cost = frame.Costs?.OfGroups[k]
                ?? points.Skip(first).Sum(point => point.Cost) / (points.Count - first);
            var position = WorldToLeft.Apply(group.Position);
            objects.Add(
                new(
                    group.Objects[Left],
                    group.Objects[Right],
                    cost,
                    group.Confidence,
                    position,
                    group.Size,
                    group.Track
                )
            );
        }

        AddPoints(frame, new(next, frame.Landmarks.Length - next), points);
        points.Sort((a, b) => a.Left - b.Left);
        return new(frame.Number, frame.Views[Left], frame.Views[Right])
        {
            Views = frame.Views,
            ViewFrames = frame.ViewFrames,
            ViewTimes = frame.ViewTimes,
            RightFrame = frame.ViewFrames[Right],
            Time = frame.Time,
            Failure = frame.Failure,
            Lone = frame.Lone,
            Groups = frame.Groups,
            Points = points,
            Objects = [.. objects.OrderBy(match => match.Left)],
            ObjectCosts = frame.Costs?.OfObjects ?? [],
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPoints(RigFrame frame, IndexRange landmarks, List<PointMatch> points)
    {
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            ref readonly var landmark = ref frame.Landmarks[k];
            int left = landmark.Points.Span[Left];
            int right = landmark.Points.Span[Right];
            if (left == Group.Unseen || right == Group.Unseen)
                continue;
            double cost = frame.Costs?.OfLandmarks[k]
                ?? DistanceBetween(frame.Views[Left].Ray(left), frame.Views[Right].Ray(right));
            var position = WorldToLeft.Apply(landmark.Position);
            points.Add(
                new(left, right, cost, landmark.Confidence, position, landmark.ReprojectionError)
                {
                    Error = landmark.Error,
                }
            );
        }
    }

    private double DistanceBetween(Vec3 leftRay, Vec3 rightRay) =>
        Math.Abs(Rig.RightCentre.Dot(leftRay.Cross(Rig.InLeftFrame(rightRay)).Normalized()));
}
