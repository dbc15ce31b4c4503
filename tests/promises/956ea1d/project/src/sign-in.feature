@members
Feature: Signing in
  A member signs in with a **card**.

  Scenario Outline: A card of any kind
    Given the header "Authorization: Bearer <card>"

    Examples:
      | card         |
      | adult-123456 |
      | child-654321 |
