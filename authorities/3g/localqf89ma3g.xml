<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localqf89ma3g</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221i| anannbabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="150" ind1=" " ind2=" ">
    <subfield code="a">Nematodes</subfield>
  </datafield>
  <datafield tag="450" ind1=" " ind2=" ">
    <subfield code="w">nne</subfield>
    <subfield code="a">Nematoda</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">Revised LC subject headings (list)</subfield>
  </datafield>
</record>
