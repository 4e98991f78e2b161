namespace Stap.Domains;

internal sealed class PhysicalSelector : IDomainSelector
{
    public Domain DomainFor(Radar radar, AngleDoppler target) => radar.Physical;
}

internal sealed class VirtualSelector : IDomainSelector
{
    public Domain DomainFor(Radar radar, AngleDoppler target) => radar.Virtual;
}

internal sealed class SmoothedSelector : IDomainSelector
{
    public Domain DomainFor(Radar radar, AngleDoppler target) => radar.SmoothedVirtual;
}
