/**
 * A weight stands for how likely a line is to be the one that reveals a bug; only the ratios matter. They were fitted
 * to withheld hunks and labelled regressions, and rounded. Check a change with `npm run eval -- withheld` and `evidence`.
 */
export const WEIGHT = {
  // A word's weight as a seed. On an added line of source it is 1.
  removedLine: 0.65,
  /** In an edit that removes nothing. */
  addition: 1.4,
  /** Both sides of the edit hold it. */
  keptWord: 0.25,
  /** On a line beside the edit, or a condition around it. */
  contextLine: 0.06,
  /** Beside an addition to a struct or a list. */
  fellowMember: 0.15,
  outsideFunction: 0.7,
  commentWord: 0.3,
  stringWord: 1.2,
  /** The platform's or a library's. */
  externalWord: 0.4,
  /** The name of a definition that is edited; times `newName` when it is added, removed or redeclared. */
  changedDefinition: 0.5,
  newName: 2.5,
  outerDefinition: 0.12,
  /** For the words of a changed test or document, example, or file that is no code. */
  changedTest: 0.015,
  changedAside: 0.1,
  changedText: 0.3,
  /** Only one side of the edit holds it. */
  delta: 1.8,
  compound: 1.15,
  /** What each further sighting adds, beside the one before. */
  repeat: 0.6,

  // Exponents. Each makes many of something count for less than their number.
  longEdit: 0.4,
  manyEdits: 0.6,
  manySeeds: 0.5,
  manyInFile: 0.3,
  flatten: 0.72,
  rarity: 0.35,
  convergence: 0.28,
  longFunction: 0.22,
  shortCaller: 0.7,
  distance: 0.2,

  // A file's standing: see nearness.ts.
  sameFile: 8,
  homeFile: 6,
  sameFolder: 2.5,
  connected: 2.5,
  sureName: 2,
  sureCloseness: 0.35,
  sharedSeeds: 0.25,
  test: 0.01,
  ownTest: 0.15,
  aside: 0.15,
  otherLanguage: 0.3,

  // A mention's pull on its seed's weight.
  proven: 1.9,
  knowsOwner: 1.8,
  plainWord: 0.4,
  namesake: 0.3,
  otherSpelling: 0.4,
  inComment: 0.15,
  inString: 0.5,
  inCondition: 1.4,
  write: 2,
  topLevel: 0.6,
  /** The pull of the places that no search finds. It keeps a lone far mention from taking everything. */
  crowd: 12,
  /** The mention of this rank gets half its share. */
  enoughExamples: 4,
  enoughUses: 14,

  // What each link shares out.
  enclosing: 4.5,
  /** In lines: half of the enclosing weight lies within it. */
  enclosingReach: 25,
  outerFunction: 0.4,
  aroundEdit: 0.15,
  local: 0.9,
  localElsewhere: 0.3,
  callee: 2.6,
  /** In files: a function that this many hold gets 0.7 of its weight. */
  popularCallee: 30,
  calleeLength: 0.38,
  type: 0.15,
  caller: 1.5,
  typeUse: 0.4,
  resultUse: 0.3,
  writers: 1.7,
  readers: 1.5,
  sameSide: 0.6,
  override: 1.4,
  sameCall: 1.1,
  undefinedCall: 0.3,
  sameText: 1.6,
  document: 0.7,
  staleDocument: 3,

  // What the second hop inherits: see next-hop.ts and value-flow.ts.
  nextHop: 0.05,
  nextCall: 2,
  innerCalls: 0.35,
  callerOfCaller: 0.18,
  callerOfUser: 0.02,
  flowSource: 0.1,
  flowTarget: 0.15,
  flowReceiver: 0.05,
  followedAgain: 4,
  /** The most that it weighs in all, beside the first. */
  secondHop: 0.35,

  // The most that the intent multiplies by: see topic.ts.
  inIntent: 2.5,
  wordsInIntent: 2.5,
  changedInTitle: 2.5,
  titleInCode: 4,

  // How a lead's weight spreads over lines: see heat.ts.
  beside: 0.2,
  spread: 3,
  /** The weight of other names' leads in a function at which they start to count. */
  otherLeads: 0.06,
  inHolder: 0.4,
  condition: 0.07,
  comment: 0.5,

  // From weight for each token to worth. Nothing thinner than `leastDensity` is proposed.
  leastDensity: 0.00006,
  worthAtLeast: 29,
  worthPerDoubling: 7,
};
