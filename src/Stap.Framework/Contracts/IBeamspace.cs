namespace Stap;

/// <summary>
/// Fixed beams for each look: every one of some pulse filters with every one of some spatial beams, T ⊗ S. Only their span
/// matters. They are asked for once for each radar and list of looks, and a look that throws fails its whole list.
/// </summary>
public interface IBeamspace
{
    /// <summary>T, with a row for each pulse.</summary>
    SplitMatrix Temporal(Radar radar, AngleDoppler look);

    /// <summary>S, with a row for each sensor.</summary>
    SplitMatrix Spatial(Radar radar, AngleDoppler look);
}
