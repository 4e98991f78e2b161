namespace Stap;

/// <summary>Chooses the space that a filter works in. Its key in an algorithm is <c>domain</c>.</summary>
public interface IDomainSelector
{
    /// <summary>One of the radar's domains. While the same one is returned, a sparse method reuses its solution.</summary>
    Domain DomainFor(Radar radar, AngleDoppler target);
}
