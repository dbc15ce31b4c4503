@lending
Feature: Loan limits
  A limit keeps one reader from emptying a shelf.

  Background:
    Given the shelves hold
      | title       | copies |
      | Middlemarch | 5      |
      | Persuasion  | 1      |

  Rule: A member may hold three books

    Scenario Outline: Asking for <wanted> copies
      When Ada asks for <wanted> copies of "Middlemarch"
      Then she has <lent> books

      Examples: Within the limit
        | wanted | lent |
        | 2      | 2    |
        | 3      | 3    |

      Examples: Over it
        | wanted | lent |
        | 5      | 3    |

  Rule: Only what is on the shelf can be lent

    Scenario: The last copy
      When Ada asks for 2 copies of "Persuasion"
      Then she has 1 book
      And she is told
        """
        No copy of Persuasion is on the shelf
        """
