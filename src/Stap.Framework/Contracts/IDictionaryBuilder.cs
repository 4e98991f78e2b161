namespace Stap;

/// <summary>Chooses the atoms from which a sparse method builds the clutter. Its key is <c>dictionary</c>.</summary>
public interface IDictionaryBuilder
{
    /// <summary>
    /// Builds the atoms in a domain. The fast way is an <see cref="AtomGrid"/>; any matrix whose columns come from
    /// <see cref="Domain.Steering"/> works too, through <see cref="SparseDictionary.FromMatrix"/>. The reduced-virtual
    /// domain differs for each target Doppler, so keep shared work inside <see cref="PriorKnowledge.Reuse"/>.
    /// </summary>
    SparseDictionary Build(Domain domain, PriorKnowledge knowledge);
}
