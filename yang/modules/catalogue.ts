interface BuiltInModule {
  /** Its text is `<name>.yang`, in this folder. */
  readonly name: string;
  /** An `excerpt` holds only a module's protocol identities, to be accepted as values. */
  readonly conformance: 'implemented' | 'imported' | 'excerpt';
  /** The enabled ones. None if absent. */
  readonly features?: readonly string[];
}

export const BUILT_IN_MODULES: readonly BuiltInModule[] = [
  { name: 'rtpol', conformance: 'implemented' },
  { name: 'ietf-routing-policy', conformance: 'implemented' },
  { name: 'ietf-bgp-policy', conformance: 'implemented' },
  { name: 'iana-bgp-types', conformance: 'implemented' },
  { name: 'iana-bgp-community-types', conformance: 'implemented' },

  // What a policy can name. Not if-mib: it promises the state of real interfaces.
  { name: 'ietf-interfaces', conformance: 'implemented', features: ['arbitrary-names', 'pre-provisioning'] },
  { name: 'iana-if-type', conformance: 'implemented' },
  { name: 'ietf-routing', conformance: 'implemented', features: ['multiple-ribs', 'router-id'] },
  { name: 'ietf-bgp', conformance: 'excerpt' },
  { name: 'ietf-isis', conformance: 'excerpt' },
  { name: 'ietf-ospf', conformance: 'excerpt' },
  { name: 'ietf-rip', conformance: 'excerpt' },

  // The management protocols.
  { name: 'ietf-datastores', conformance: 'implemented' },
  { name: 'ietf-list-pagination', conformance: 'implemented' },
  {
    name: 'ietf-netconf',
    conformance: 'implemented',
    features: ['writable-running', 'candidate', 'confirmed-commit', 'rollback-on-error', 'validate', 'xpath'],
  },
  { name: 'ietf-netconf-acm', conformance: 'implemented' },
  { name: 'ietf-netconf-monitoring', conformance: 'implemented' },
  { name: 'ietf-netconf-nmda', conformance: 'implemented', features: ['with-defaults'] },
  { name: 'ietf-netconf-notifications', conformance: 'implemented' },
  { name: 'ietf-netconf-with-defaults', conformance: 'implemented' },
  { name: 'ietf-nmda-compare', conformance: 'implemented' },
  { name: 'ietf-origin', conformance: 'implemented' },
  { name: 'ietf-restconf', conformance: 'implemented' },
  { name: 'ietf-restconf-monitoring', conformance: 'implemented' },
  { name: 'ietf-yang-library', conformance: 'implemented' },
  { name: 'ietf-yang-patch', conformance: 'implemented' },
  { name: 'nc-notifications', conformance: 'implemented' },
  { name: 'notifications', conformance: 'implemented' },

  { name: 'ietf-inet-types', conformance: 'imported' },
  { name: 'ietf-yang-metadata', conformance: 'imported' },
  { name: 'ietf-yang-types', conformance: 'imported' },
];
